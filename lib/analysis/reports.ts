import { createRequire } from 'node:module';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Project } from '../project/project.js';
import type { CodeCache } from './code-cache.js';
import type { ProgramReport } from './program.js';

type Engine = typeof import('./engine.js');

let loaded: { readonly engine: Engine; readonly codes: CodeCache } | undefined;

function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const engine = createRequire(import.meta.url)('./engine.js') as Engine;
  return (loaded = { engine, codes: new engine.CodeCache() });
}

/** The linter's syntax tree for one file. */
export interface Tree {
  readonly file: string;
  readonly program: TSESTree.Program;
  /** Whether other files may rely on it: they may if our own parser would give the same. */
  readonly isShareable: boolean;
}

interface Kept {
  readonly report: ProgramReport;
  /** What the analysis was told about which files involve threads. */
  readonly answers: ReadonlyMap<string, boolean>;
  /** The files that our own parser could not read. */
  readonly unparsed: ReadonlySet<string>;
  /** The version of the project in which it was last found to hold. */
  version: string;
}

/** The report on each program, for as long as all that went into it stays the same. */
export class Reports {
  readonly #kept = new Map<string, Kept>();
  #layoutVersion = 0;

  /** `ownTree` is used for its file whatever our parser says, so such reports must serve that file alone. */
  constructor(
    private readonly project: Project,
    private readonly ownTree?: Tree,
  ) {}

  on(entry: string, tree: Tree | undefined): ProgramReport {
    const { project } = this;
    if (this.#layoutVersion !== project.layoutVersion) this.#kept.clear();
    this.#layoutVersion = project.layoutVersion;
    const known = this.#kept.get(entry);
    const kept =
      known && (known.version === project.version || this.#holds(known)) ? known : this.#analyse(entry, tree);
    kept.version = project.version;
    this.#kept.set(entry, kept);
    return kept.report;
  }

  failedToParse(file: string, { entry }: ProgramReport): boolean {
    return this.#kept.get(entry)?.unparsed.has(file) ?? false;
  }

  #holds({ report, answers }: Kept): boolean {
    const { project } = this;
    for (const [file, text] of report.texts) {
      const now = project.textOf(file);
      if (text !== (typeof now === 'string' ? now : undefined)) return false;
    }
    return [...answers].every(([file, answer]) => project.involvesThreads(file) === answer);
  }

  #analyse(entry: string, tree: Tree | undefined): Kept {
    const { project, ownTree } = this;
    const { engine, codes } = load();
    const ownCodes = new engine.CodeCache();
    const unparsed = new Set<string>();
    const answers = (project.answers = new Map());
    const report = engine.analyseProgram(entry, project, (file, text) => {
      if (file === ownTree?.file) return ownCodes.get(file, text, ownTree.program);
      const code = codes.get(file, text, file === tree?.file && tree.isShareable ? tree.program : undefined);
      if (code instanceof Error) unparsed.add(file);
      return code;
    });
    project.answers = undefined;
    codes.trim();
    return { report, answers, unparsed, version: project.version };
  }
}
