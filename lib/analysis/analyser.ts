import { createRequire } from 'node:module';
import path from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import { ABOUT_FAULT, RULE_NAMES } from '../checks/faults.js';
import { realPath } from '../project/disk.js';
import { Project } from '../project/project.js';
import { findRoot } from '../project/root.js';
import type { Settings } from '../project/settings.js';
import type { CodeCache } from './code-cache.js';
import type { ProgramReport } from './program.js';
import type { LocatedFinding, Stop } from './report.js';

type Engine = typeof import('./engine.js');

let engine: Engine | undefined;

export interface Request {
  readonly file: string;
  readonly text: string;
  /** The file's syntax tree, where the caller has one. */
  readonly program?: TSESTree.Program;
  readonly cwd: string;
  readonly settings: Settings;
  /** Any object that is new for each run of the linter. */
  readonly run: object;
}

export interface FileReport {
  readonly root: string;
  /** The file's path with links followed, as locations name it. */
  readonly file: string;
  readonly findings: readonly LocatedFinding[];
  readonly stop?: Stop;
  readonly programs: readonly ProgramReport[];
}

/** Keeps the reports on one project's programs for as long as their files stay the same. */
class Analyser {
  readonly #reports = new Map<string, ProgramReport>();
  readonly #runs = new WeakSet<object>();
  readonly #linted = new Set<string>();
  #codes: CodeCache | undefined;
  #version = 0;
  #last = { file: '', text: '' };

  constructor(private readonly project: Project) {}

  programsOf({ file, text, program, run }: Request): ProgramReport[] {
    const { project } = this;
    // Typing in one file changes nothing on disk. Any other repeat is a request to look again.
    const isTyping = file === this.#last.file && text !== this.#last.text;
    project.open(file, text, !isTyping && (this.#linted.has(file) || !this.#runs.has(run)));
    this.#last = { file, text };
    this.#linted.add(file);
    this.#runs.add(run);
    if (this.#version !== project.version) this.#reports.clear();
    this.#version = project.version;

    const reports: ProgramReport[] = [];
    const covered = new Set<string>();
    for (const entry of project.possibleEntries(file)) {
      if (covered.has(entry)) continue;
      const report = this.#reportOn(entry, file, program);
      for (const each of report.texts.keys()) covered.add(each);
      if (report.texts.has(file)) reports.push(report);
    }
    return reports;
  }

  #reportOn(entry: string, open: string, program: TSESTree.Program | undefined): ProgramReport {
    const { project } = this;
    const isCurrent = ([file, text]: [string, string | undefined]): boolean => {
      const now = project.textOf(file);
      return text === (typeof now === 'string' ? now : undefined);
    };
    const known = this.#reports.get(entry);
    if (known && [...known.texts].every(isCurrent)) return known;
    engine ??= createRequire(import.meta.url)('./engine.js') as Engine;
    const codes = (this.#codes ??= new engine.CodeCache());
    const report = engine.analyseProgram(entry, project, (file, text) =>
      codes.get(file, text, file === open ? program : undefined),
    );
    codes.trim();
    this.#reports.set(entry, report);
    return report;
  }
}

/** An editor has few projects open, and a run goes through them one after another. */
const KEPT_PROJECTS = 16;

const analysers = new Map<string, Analyser>();
const placesByRun = new WeakMap<object, Map<string, { folder: string; root: string }>>();

function placeOf({ file, cwd, run }: Request): { file: string; root: string } {
  const places = placesByRun.get(run) ?? new Map<string, { folder: string; root: string }>();
  placesByRun.set(run, places);
  const real = realPath(path.resolve(cwd, file));
  const folder = path.dirname(real);
  const place = places.get(folder) ?? { folder, root: findRoot(folder, realPath(cwd)) };
  places.set(folder, place);
  return { file: real, root: place.root };
}

/** One finding for each place, from the rule that comes first. Several programs may find the same one. */
function distinct(findings: readonly LocatedFinding[]): LocatedFinding[] {
  const rank = ({ fault }: LocatedFinding): number => RULE_NAMES.indexOf(ABOUT_FAULT[fault].rule);
  const byPlace = new Map<string, LocatedFinding>();
  for (const finding of findings) {
    const known = byPlace.get(finding.location.range.join());
    if (!known || rank(finding) < rank(known)) byPlace.set(finding.location.range.join(), finding);
  }
  return [...byPlace.values()];
}

export function analyseFile(request: Request): FileReport {
  const { file, root } = placeOf(request);
  const key = JSON.stringify([root, request.settings]);
  const analyser = analysers.get(key) ?? new Analyser(new Project(root, request.settings));
  analysers.delete(key);
  analysers.set(key, analyser);
  if (analysers.size > KEPT_PROJECTS) analysers.delete(analysers.keys().next().value as string);

  const programs = analyser.programsOf({ ...request, file });
  const findings = distinct(programs.flatMap((each) => each.findings.filter(({ location }) => location.file === file)));
  const stop = programs.find((each) => each.stop?.location.file === file)?.stop;
  return { root, file, findings, stop, programs };
}
