// Takes one program through the stages: from its entry file to its findings.
import { checkTrace } from '../checks/run.js';
import { Flow } from '../flow/flow.js';
import { Catalogue } from '../interpreter/catalogue.js';
import type { Files } from '../interpreter/files.js';
import { interpret } from '../interpreter/interpret.js';
import { MODELS } from '../models/index.js';
import type { ModuleCode } from '../program/ir.js';
import { LISTENS_AS_WORKER } from '../platform/modules.js';
import { clearScratch } from '../program/scratch.js';
import type { Project } from '../project/project.js';
import { awaitFinder } from '../project/top-level-await.js';
import { isWorker, type Trace } from '../trace/trace.js';
import { markPath } from '../values/guard.js';
import { compile, type CodeOf } from './code-cache.js';
import { coverageOf, type Coverage } from './coverage.js';
import { withElement } from './elements.js';
import { resolveImport } from './imports.js';
import { locateFinding, type Report, type Verdict } from './report.js';
import { stopFor } from './stop.js';
import { summarise, type Summary } from './summary.js';
import { verdictsOf } from './verdicts.js';

export interface ProgramReport extends Report {
  /** The files whose use it shows. Any other that it loads is still to be judged as a library. */
  readonly covers: ReadonlySet<string>;
  readonly summary?: Summary;
  readonly coverage?: Coverage;
  /** By `placeKey`. */
  readonly verdicts?: ReadonlyMap<string, Verdict>;
}

let models: Catalogue | undefined;

export function analyseProgram(entry: string, project: Project, codeOf: CodeOf): ProgramReport {
  const texts = new Map<string, string | undefined>();
  const modules = new Set<ModuleCode>();
  const noted = (code: ModuleCode | Error): ModuleCode | Error => {
    if (!(code instanceof Error)) modules.add(code);
    return code;
  };
  let flow: Flow | undefined;
  const flowOf = (): Flow => (flow ??= flowThrough(modules, project));
  const read = (file: string): string | Error => {
    const text = project.textOf(file);
    texts.set(file, typeof text === 'string' ? text : undefined);
    return text;
  };
  // A file with threads that is only searched must still be a program of its own.
  const search = (file: string): string | Error =>
    project.graph.involvesThreads(file) ? project.textOf(file) : read(file);
  let entryListens: boolean | undefined;
  let leadsToAwait: ((file: string) => boolean) | undefined;
  const files: Files = {
    resolveImport: (specifier, from) => resolveImport(project, specifier, from),
    resolveScript: (address, from) => project.resolveScript(address, from),
    resolveScriptEnd: (end, from) => project.resolveScriptEnd(end, from),
    importsAsWorker: (specifier, from) => project.importsAsWorker(specifier, from),
    isSmallScript: (file) => project.isSmallScript(file),
    statedWorkers: (from) => project.statedWorkers(from),
    involvesThreads: (file) => project.involvesThreads(file),
    runsAtImport: (file) => project.roleOf(file) === 'runs at import',
    mayExport: (file, name) => project.mayExport(file, name),
    hasMarker: (file) => project.hasMarker(file),
    delaysWorker: (file, isWebWorker) =>
      (isWebWorker || (entryListens ??= LISTENS_AS_WORKER.test(texts.get(entry) ?? ''))) &&
      project.has(file) &&
      (leadsToAwait ??= awaitFinder(project.graph, search))(file),
    outsideLocks: project.settings.locks,
    compile: (source) => noted(compile(source)),
    load(file) {
      const text = read(file);
      return typeof text === 'string' ? noted(codeOf(file, text)) : text;
    },
  };
  try {
    const code = files.load(entry);
    if (code instanceof Error) return { entry, texts, covers: new Set(texts.keys()), findings: [] };
    const inquiry = checkTrace(interpret(code, files, (models ??= new Catalogue(MODELS))));
    const findings = inquiry.findings.map((finding) => locateFinding(withElement(finding, inquiry, flowOf)));
    const covers = new Set(inquiry.trace.isApplication ? texts.keys() : [entry, ...filesInUse(inquiry.trace)]);
    const [summary, coverage] = [summarise(inquiry.ordering), coverageOf(inquiry.trace)];
    return { entry, texts, covers, findings, summary, coverage, verdicts: verdictsOf(inquiry) };
  } catch (error) {
    return { entry, texts, covers: new Set(texts.keys()), findings: [], stop: stopFor(error, entry, project) };
  } finally {
    markPath(undefined);
    clearScratch();
  }
}

/** The files that workers run, and those in which a program with workers uses shared memory or sends messages. */
function filesInUse({ threads, accesses, sends }: Trace): string[] {
  const workers = threads.filter(isWorker);
  const events = [...accesses.filter(({ memory }) => memory.shared), ...sends];
  const used = workers.length > 0 ? events : [];
  return [...workers.map(({ name }) => name), ...used.map(({ site }) => site.source.path)];
}

/** The flow of values through the files that a program has loaded. */
function flowThrough(modules: ReadonlySet<ModuleCode>, project: Project): Flow {
  const byPath = new Map([...modules].filter(({ source }) => !source.pieces).map((each) => [each.source.path, each]));
  const flow = new Flow({
    imported: (specifier, from) => byPath.get(resolveImport(project, specifier, from) ?? ''),
    areRelated: () => true,
    leadsTo: (text, file) => project.graph.circles.leadsTo(text, file),
  });
  for (const module of modules) flow.linked.add(module);
  return flow;
}
