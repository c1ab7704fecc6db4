// The programs that a change to a file can affect.
import { analyseFile, savedProject, type FileReport } from '../analysis/analyser.js';
import type { ProgramReport } from '../analysis/program.js';
import type { Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import type { Target } from './selection.js';

export class ProgramFinder {
  readonly #projects = new Map<string, Project>();
  readonly #programsByUser = new Map<string, readonly ProgramReport[]>();
  readonly #run = {};

  /**
   * The analysis gives no programs for a file that can hold no finding, such as one of constants. Yet a constant may
   * be the number of workers, so the nearest users of that file that have to do with threads are asked instead.
   */
  loading({ top, options: { settings } }: Target, { file, root, programs }: FileReport): readonly ProgramReport[] {
    if (programs.length > 0) return programs;
    const project = this.#project(root, settings);
    const found = new Set<ProgramReport>();
    const reached = new Set(project.has(file) ? project.graph.usersOf(file) : []);
    for (const user of reached) {
      if (project.involvesThreads(user))
        for (const program of this.#programsOf(user, top, settings)) found.add(program);
      else for (const next of project.graph.usersOf(user)) reached.add(next);
    }
    return [...found].filter(({ texts }) => texts.has(file));
  }

  /** To ask for a file twice in one run makes the analysis look at the whole disk again. */
  #programsOf(file: string, cwd: string, settings: Settings): readonly ProgramReport[] {
    const programs = this.#programsByUser.get(file) ?? analyseFile({ file, cwd, settings, run: this.#run }).programs;
    this.#programsByUser.set(file, programs);
    return programs;
  }

  #project(root: string, settings: Settings): Project {
    const key = JSON.stringify([root, settings]);
    const project = this.#projects.get(key) ?? savedProject(root, settings);
    this.#projects.set(key, project);
    return project;
  }
}
