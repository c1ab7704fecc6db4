// The worker starts in a file that were not followed: those that the interpreter came to in vain, and those that it missed.
import { THREAD_LIBRARIES, makesThreadPool } from '../../platform/libraries.js';
import { workerImport } from '../../platform/modules.js';
import { isInCommentLine } from '../../project/markers.js';
import { stemOf } from '../../project/outline.js';
import type { LocatedStart, WrittenStart } from '../coverage.js';
import type { ProgramReport } from '../program.js';
import { placeKey, type Location } from '../report.js';
import { loadEngine } from '../reports.js';
import type { Surroundings, Unchecked } from './place.js';

const START = /new\s+[\w$.]*Worker\b|\.addModule\(|serviceWorker\??\.register\(/g;
const RENAMED_WORKER = /\bWorker(?: as |: )[A-Za-z]\w*\s*[,}]/;
const OF_THREADS = /worker|thread|parallel|pool/i;
/** These take the path of a worker in order to build it. */
const BUILD_CONFIG = /\.config\.\w+$|[\\/](?:es)?build[\w.-]*$/;

const startsOf = (programs: readonly ProgramReport[]): LocatedStart[] =>
  programs.flatMap(({ coverage }) => coverage?.starts ?? []);

const holds = ({ range }: Location, offset: number): boolean => range[0] <= offset && offset < range[1];

/** A start that fails only for a library's unknown user, or only in some of its programs, counts as followed. */
function reachedInVain(file: string, programs: readonly ProgramReport[]): Unchecked[] {
  const at = (location: Location, from: readonly ProgramReport[]): LocatedStart[] =>
    startsOf(from).filter((start) => placeKey(start.location) === placeKey(location));
  const isFollowedIn = (location: Location, program: ProgramReport): boolean => {
    const starts = at(location, [program]);
    return starts.some((start) => start.file) && starts.every((start) => start.file ?? start.isOnBehalf);
  };
  return programs
    .flatMap(({ summary }) => summary?.gaps ?? [])
    .filter(
      ({ reason, location }) => location.file === file && (reason === 'unknown worker' || reason === 'missing file'),
    )
    .filter(({ location }) => !programs.some((program) => isFollowedIn(location, program)))
    .map(({ reason, location, detail }) => ({
      kind: reason === 'missing file' ? 'missingFile' : 'unknownWorker',
      location,
      detail,
      entry: { from: file },
    }));
}

export const isRunAsThread = (file: string, { programsOf }: Surroundings): boolean =>
  startsOf(programsOf(file)).some((start) => start.file === file && start.location.file !== file);

const actsAsWorker = (file: string, { programsOf }: Surroundings): boolean =>
  programsOf(file).some(({ entry, coverage }) => entry === file && coverage?.actsAsWorker);

/** Whether the text suggests a start that no program came to. Only then is the file parsed. */
function mayHoldMore(file: string, text: string, reached: readonly LocatedStart[], around: Surroundings): boolean {
  const { project } = around;
  const isNew = ({ index }: RegExpExecArray): boolean =>
    !isInCommentLine(text, index) && !reached.some(({ location }) => holds(location, index));
  if ([...text.matchAll(START)].some(isNew) || (project.hasMarker(file) && RENAMED_WORKER.test(text))) return true;
  if (!OF_THREADS.test(text) && !project.hasMarker(file)) return false;
  const hasLoader = /['"][^'"\n]*(?:worker|thread)[^'"\n]*['"]/i.test(text) && text.includes('new ');
  return hasLoader || (project.has(file) && project.graph.startedBy(file).length > 0);
}

function judge(start: WrittenStart, file: string, around: Surroundings): Unchecked | undefined {
  const { project } = around;
  const { location, specifier, strings } = start;
  const isScript = (text: string): boolean => !specifier || /^\.{1,2}\/\w|\.[cm]?[jt]sx?$/.test(text);
  let script: string | undefined;
  for (const text of new Set(strings.filter(isScript))) script ??= project.resolveScript(text, file);
  if (!specifier) {
    const isLoaded = around
      .programsOf(file)
      .some(({ entry, texts }) => !!script && script !== entry && texts.has(script));
    return isLoaded ? undefined : { kind: 'unreachedStart', location, entry: { from: file, file: script } };
  }
  const imported = project.resolveImport(specifier.slice(specifier.lastIndexOf('!') + 1), file);
  const text = imported && project.textOf(imported);
  const exportsNoClass = typeof text === 'string' && !/\bexports\b|\bdefault\b/.test(text);
  const isLoaders = start.isConstruction && start.isDefault && (/[!?]/.test(specifier) || exportsNoClass);
  if (isLoaders && OF_THREADS.test(specifier)) {
    const entry = { from: file, file: imported };
    return { kind: workerImport(specifier) ? 'unreachedStart' : 'unknownStarter', location, detail: specifier, entry };
  }
  if (imported || !script || BUILD_CONFIG.test(file) || isRunAsThread(script, around)) return undefined;
  const call = String(project.peekAt(file)).slice(...location.range);
  if (makesThreadPool(specifier, call))
    return { kind: 'unreachedStart', location, entry: { from: file, file: script, many: true } };
  // A library that is modelled may have been told to use processes.
  if (THREAD_LIBRARIES.includes(specifier) && around.programsOf(file).some(({ texts }) => texts.has(file)))
    return undefined;
  const getsMemory = around
    .programsOf(file)
    .some(({ summary }) =>
      summary?.gaps.some(({ detail, location }) => detail === specifier && location.file === file),
    );
  const isForThreads = OF_THREADS.test(`${specifier} ${stemOf(script)}`) || actsAsWorker(script, around) || getsMemory;
  const entry = { from: file, file: script, many: true };
  return isForThreads ? { kind: 'unknownStarter', location, detail: specifier, entry } : undefined;
}

function notReached(file: string, around: Surroundings): Unchecked[] {
  const { project } = around;
  const programs = around.programsOf(file);
  const text = project.peekAt(file);
  const reached = startsOf(programs).filter(({ location }) => location.file === file);
  // A stopped program is reported as a whole.
  if (typeof text !== 'string' || programs.some(({ stop }) => stop) || !mayHoldMore(file, text, reached, around))
    return [];
  const { engine, codes } = loadEngine();
  const code = codes.get(file, text);
  if (code instanceof Error) return [];
  const stated = project.statedWorkers(file);
  const isStated = ({ entry }: Unchecked): boolean => stated.some((each) => each.file === (entry?.file ?? each.file));
  const isReached = ({ location }: WrittenStart): boolean =>
    reached.some((each) => each.location.range[0] === location.range[0] || holds(location, each.location.range[0]));
  const places = engine
    .writtenStartsIn(code)
    .filter((start) => !isReached(start))
    .flatMap((start) => judge(start, file, around) ?? []);
  // A package that is given the path of a worker which the file starts itself only works out its address.
  const isAddress = ({ kind, entry }: Unchecked): boolean =>
    kind === 'unknownStarter' &&
    places.some((each) => each.kind === 'unreachedStart' && each.entry?.file === entry?.file);
  return places.filter((place) => !isStated(place) && !isAddress(place));
}

export function lostStartsIn(file: string, around: Surroundings): Unchecked[] {
  return [...reachedInVain(file, around.programsOf(file)), ...notReached(file, around)];
}
