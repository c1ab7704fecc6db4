import path from 'node:path';
import type { FileIndex } from './file-index.js';
import { helpersOf } from './helpers.js';
import { Importers } from './importers.js';
import type { Resolver } from './resolver.js';
import { Starters } from './starters.js';

const TEST_PATH = /\/(?:tests?|__tests__|specs?|e2e|bench(?:marks?)?|examples?)\/|\.(?:test|spec|bench|stories)\.\w+$/;

/** How many of the tests that import a file are followed into it. */
const SAMPLED_TESTS = 8;

export interface StatedWorker {
  readonly from: string;
  readonly file: string;
  readonly many: boolean;
}

/** Who imports or starts whom among the indexed files, worked out lazily. It holds for one version of the index. */
export class Graph {
  /** The files that themselves start a thread, make shared memory or synchronize. */
  readonly marked: ReadonlySet<string>;
  readonly #users = new Map<string, readonly string[]>();
  readonly #imports = new Map<string, readonly string[]>();
  #nearThreads: Set<string> | undefined;
  #involved: Set<string> | undefined;
  #importers: Importers | undefined;
  #starters: Starters | undefined;

  constructor(
    private readonly root: string,
    private readonly index: FileIndex,
    private readonly resolver: Resolver,
    private readonly stated: readonly StatedWorker[],
  ) {
    const marked = new Set(stated.map(({ from }) => from));
    for (const file of index.files) if (index.outlineOf(file)?.hasMarker) marked.add(file);
    this.marked = marked;
  }

  #importersOf(file: string): readonly string[] {
    return (this.#importers ??= new Importers(this.index, this.resolver)).of(file);
  }

  #startersOf(file: string): readonly string[] {
    const stated = this.stated.filter((each) => each.file === file).map(({ from }) => from);
    return [...(this.#starters ??= new Starters(this.index)).of(file), ...stated].filter((user) => user !== file);
  }

  /** Whether a file has a marker or imports, at any depth, one that has. */
  involvesThreads(file: string): boolean {
    return this.marked.has(file) || this.#allInvolved().has(file);
  }

  #allInvolved(): ReadonlySet<string> {
    if (!this.#involved) {
      this.#involved = new Set(this.marked);
      for (const each of this.#involved) for (const importer of this.#importersOf(each)) this.#involved.add(importer);
    }
    return this.#involved;
  }

  #importsOf(file: string): readonly string[] {
    let imports = this.#imports.get(file);
    imports ??=
      this.index.outlineOf(file)?.imports.flatMap((each) => this.resolver.resolveImport(each, file) ?? []) ?? [];
    this.#imports.set(file, imports);
    return imports;
  }

  /** Whether a file involves threads, may be started by such code, or is a close helper of either. */
  isNearThreads(file: string): boolean {
    if (!this.#nearThreads) {
      const near = new Set<string>();
      const addWithHelpers = (start: string): void => {
        near.add(start);
        for (const helper of helpersOf(start, (each) => this.#importsOf(each))) near.add(helper);
      };
      this.#allInvolved().forEach(addWithHelpers);
      [...this.index.files]
        .filter((each) => this.#startersOf(each).some((user) => near.has(user)))
        .forEach(addWithHelpers);
      this.#nearThreads = near;
    }
    return this.#nearThreads.has(file);
  }

  isStarted(file: string): boolean {
    return this.#startersOf(file).length > 0;
  }

  /** Tests, benchmarks and examples: they use the project's code, but do not show all the ways in which it is used. */
  isTest(file: string): boolean {
    return TEST_PATH.test(file.slice(this.root.length).replaceAll(path.sep, '/'));
  }

  /**
   * The files that import a file, or that may start it. Hundreds of tests may import one file, and each would be a
   * program to analyse, so only a few count: those that do something with threads themselves.
   */
  usersOf(file: string): readonly string[] {
    let users = this.#users.get(file);
    if (users) return users;
    const importers = [...new Set(this.#importersOf(file))].filter((user) => user !== file).sort();
    const tests = new Set(this.isTest(file) ? [] : importers.filter((user) => this.isTest(user)));
    const sample = [...tests].filter((test) => this.marked.has(test) || this.isStarted(test)).slice(0, SAMPLED_TESTS);
    users = [...new Set([...importers.filter((user) => !tests.has(user)), ...sample, ...this.#startersOf(file)])];
    this.#users.set(file, users);
    return users;
  }
}
