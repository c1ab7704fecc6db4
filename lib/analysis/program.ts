// Takes one program through the stages: from its entry file to its findings.
import path from 'node:path';
import type { Finding } from '../checks/finding.js';
import type { Inquiry } from '../checks/inquiry.js';
import { runChecks } from '../checks/run.js';
import type { ModuleCode } from '../program/ir.js';
import type { Project } from '../project/project.js';
import { interpret } from '../threads/interpret.js';
import { LimitError, isStackOverflow } from '../threads/limits.js';
import type { Files } from '../threads/machine.js';
import { hasOwnHeap, type Trace } from '../threads/trace.js';
import { markPath } from '../values/guard.js';
import { compile } from './code-cache.js';
import { locate, locateFinding, type LocatedFinding, type Stop } from './report.js';
import { summarise, type Summary } from './summary.js';

export interface ProgramReport {
  readonly entry: string;
  /** The files that were read for it, with their text; none for a file that could not be read. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** The files whose use it shows. Any other that it loads is still to be judged as a library. */
  readonly covers: ReadonlySet<string>;
  readonly findings: readonly LocatedFinding[];
  readonly stop?: Stop;
  readonly summary?: Summary;
}

export type CodeOf = (file: string, text: string) => ModuleCode | Error;

export function analyseProgram(entry: string, project: Project, codeOf: CodeOf): ProgramReport {
  const texts = new Map<string, string | undefined>();
  const files: Files = {
    resolveImport: (specifier, from) => project.resolveImport(specifier, from),
    resolveScript: (address, from) => project.resolveScript(address, from),
    statedWorkers: (from) => project.statedWorkers(from),
    involvesThreads: (file) => project.involvesThreads(file),
    outsideLocks: project.settings.locks,
    compile,
    load(file) {
      const text = project.textOf(file);
      texts.set(file, typeof text === 'string' ? text : undefined);
      return typeof text === 'string' ? codeOf(file, text) : text;
    },
  };
  try {
    const code = files.load(entry);
    if (code instanceof Error) return { entry, texts, covers: new Set(texts.keys()), findings: [] };
    const inquiry = runChecks(interpret(code, files));
    const findings = inquiry.findings.map((finding) => locateFinding(withCertainElement(finding, inquiry)));
    const covers = new Set(inquiry.trace.isApplication ? texts.keys() : [entry, ...filesInUse(inquiry.trace)]);
    return { entry, texts, covers, findings, summary: summarise(inquiry.ordering) };
  } catch (error) {
    return { entry, texts, covers: new Set(texts.keys()), findings: [], stop: stopFor(error, entry, project) };
  } finally {
    markPath(undefined);
  }
}

/** The files that workers run, and those in which a program with workers uses shared memory or sends messages. */
function filesInUse({ threads, accesses, sends }: Trace): string[] {
  const workers = threads.filter(hasOwnHeap);
  const events = [...accesses.filter(({ memory }) => memory.shared), ...sends];
  const used = workers.length > 0 ? events.filter(({ thread }) => thread.kind !== 'caller') : [];
  return [...workers.map(({ name }) => name), ...used.map(({ site }) => site.source.path)];
}

/** A helper may be given views of several types, and then no one call of `Atomics` suits it. */
function withCertainElement(finding: Finding, { trace }: Inquiry): Finding {
  const { element, site } = finding;
  const varies = element && trace.accesses.some((access) => access.site === site && access.view.type !== element.type);
  return varies ? { ...finding, element: undefined } : finding;
}

function stopFor(error: unknown, entry: string, { root }: Project): Stop {
  const start = { source: { path: entry, text: '' }, start: 0, end: 0 };
  const cause = locate(error instanceof LimitError ? error.site : start);
  // The file at fault may be a bundle that nobody lints, so the stop is placed where the program starts.
  const location = cause.file === entry ? cause : locate(start);
  const file = path.relative(root, cause.file).replaceAll(path.sep, '/');
  if (error instanceof LimitError) return { location, reason: `${file} passes the limit of ${error.limit}` };
  if (isStackOverflow(error))
    return { location, reason: `${file} passes the limit of the depth to which code and calls can be nested` };
  const trace =
    error instanceof Error ? (error.stack ?? error.message).split('\n').slice(0, 2).join(' ') : String(error);
  return { location, reason: `an internal error occurred on ${file}: ${trace.replace(/\s+/g, ' ')}` };
}
