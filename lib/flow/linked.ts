// The facts of several files, as one. Files can join at any time, and standing questions then get their answers too.
import type { ModuleCode } from '../program/ir.js';
import type { Site, Source } from '../program/site.js';
import { addTo } from '../project/groups.js';
import type { Facts, Named } from './facts.js';
import { factsOf } from './gather.js';
import type { Solver } from './solver.js';

export interface Files {
  /** The file that a specifier names, if it is the project's own and can be read. With `name`, only if it may export that. */
  imported(specifier: string, from: string, name?: string): ModuleCode | undefined;
  /** Whether two files can be part of one program. Values pass by name or by message only between such files. */
  areRelated(a: string, b: string): boolean;
  /** Whether some text names a file, or one that imports it. */
  leadsTo(text: string, file: string): boolean;
}

interface Question {
  readonly order: number;
  readonly put: (facts: Facts, path: string) => void;
}

export class Linked {
  readonly #modules = new Map<Source, ModuleCode>();
  /** By the name that they are about. */
  readonly #questions = new Map<Named, Question[]>();
  readonly #modulesByName = new Map<Named, ModuleCode[]>();
  readonly #facts = new Map<Source, Facts>();
  #asked = 0;

  constructor(
    private readonly files: Files,
    private readonly solver: Solver,
  ) {}

  get modules(): Iterable<ModuleCode> {
    return this.#modules.values();
  }

  add(module: ModuleCode): void {
    if (this.#modules.has(module.source)) return;
    this.#modules.set(module.source, module);
    const facts = factsOf(module);
    this.#facts.set(module.source, facts);
    const standing: Question[] = [];
    facts.names.forEach((name) => {
      addTo(this.#modulesByName, name, module);
      this.#questions.get(name)?.forEach((question) => standing.push(question));
    });
    standing.sort((a, b) => a.order - b.order);
    for (const { put } of standing) put(facts, module.source.path);
  }

  imported(specifier: string, from: Site, name?: string): ModuleCode | undefined {
    const module = this.files.imported(specifier, from.source.path, name);
    if (module) this.add(module);
    return module;
  }

  leadsTo(text: string, { source }: Site): boolean {
    return this.files.leadsTo(text, source.path);
  }

  moduleAt({ source }: Site): ModuleCode {
    return this.#modules.get(source) as ModuleCode;
  }

  factsAt(site: Site): Facts {
    return this.#facts.get(site.source) as Facts;
  }

  /** Asks each file that has `name`, now and as further ones join. With `near`, only those related to that place's file. */
  ask(name: Named, question: (facts: Facts) => void, near?: Site): void {
    const put = this.solver.bind((facts: Facts, path: string): void => {
      if (!near || this.files.areRelated(near.source.path, path)) question(facts);
    });
    const present = this.#modulesByName.get(name)?.slice() ?? [];
    addTo(this.#questions, name, { order: this.#asked++, put });
    for (const module of present) put(factsOf(module), module.source.path);
  }
}
