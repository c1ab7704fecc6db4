import path from 'node:path';
import { Circles } from './circles.js';
import type { FileIndex } from './file-index.js';
import { helpersOf, nearestTo } from './helpers.js';
import { Importers } from './importers.js';
import type { Resolver } from './resolver.js';
import { sampleOf } from './sample.js';
import { Starters } from './starters.js';

const TEST_FOLDER = /\/(?:tests?|__tests__|specs?|e2e|bench(?:marks?)?)\//;
const EXAMPLE_FOLDER = /\/examples?\//;
const TEST_FILE = /[./](?:test(?:-d)?|spec|bench|stories)\.\w+$/;

/** How many of the tests that use a file are followed into it. */
const SAMPLED_TESTS = 4;

/** Most files have no more users than this. To find those again costs less than to keep a list for each file. */
const FEW_USERS = 2;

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
  readonly #sampledUsers = new Map<string, readonly string[]>();
  readonly #checks = new Map<string, boolean>();
  readonly #imports = new Map<string, readonly string[]>();
  #nearThreads: Set<string> | undefined;
  readonly #small = new Map<string, boolean>();
  #starting: Set<string> | undefined;
  #involved: Set<string> | undefined;
  #importers: Importers | undefined;
  #starters: Starters | undefined;
  #circles: Circles | undefined;

  constructor(
    private readonly root: string,
    private readonly index: FileIndex,
    private readonly resolver: Resolver,
    private readonly stated: readonly StatedWorker[],
  ) {
    const marked = new Set(stated.map(({ from }) => from));
    index.forEachOutline(({ hasMarker }, file) => hasMarker && marked.add(file));
    this.marked = marked;
  }

  #importersOf(file: string): readonly string[] {
    return (this.#importers ??= new Importers(this.index, this.resolver)).of(file);
  }

  #startersOf(file: string): readonly string[] {
    const stated = this.stated.filter((each) => each.file === file).map(({ from }) => from);
    return [...(this.#starters ??= new Starters(this.index, this.resolver)).of(file), ...stated].filter(
      (user) => user !== file,
    );
  }

  /** Whether a file has a marker, or is among the nearest that import one that has. */
  involvesThreads(file: string): boolean {
    return this.marked.has(file) || this.#allInvolved().has(file);
  }

  #nearestImportersOf(file: string): Set<string> {
    return nearestTo(file, (each) => this.#importersOf(each).filter((importer) => !this.isCheck(importer))).files;
  }

  #allInvolved(): ReadonlySet<string> {
    if (this.#involved) return this.#involved;
    const involved = (this.#involved = new Set(this.marked));
    for (const file of this.marked) for (const each of this.#nearestImportersOf(file)) involved.add(each);
    // A test that says nothing of threads and loads much of the application would only run all that once more.
    const tried = new Set<string>();
    for (const file of involved) {
      for (const test of this.#importersOf(file).filter((each) => this.isCheck(each) && !tried.has(each))) {
        tried.add(test);
        if (this.#loadsLittle(test)) involved.add(test);
      }
    }
    return involved;
  }

  /** A large part of an application that starts no thread can wait until something of it is used. */
  runsAtImport(file: string): boolean {
    if (!this.involvesThreads(file)) return false;
    if (!this.#starting) {
      const starts = (each: string): boolean =>
        !!this.index.outlineOf(each)?.mayStartThread || this.stated.some(({ from }) => from === each);
      const withImporters = (each: string): string[] => [each, ...this.#nearestImportersOf(each)];
      this.#starting = new Set([...this.marked].filter(starts).flatMap(withImporters));
    }
    return this.#starting.has(file) || this.#loadsLittle(file);
  }

  #loadsLittle(file: string): boolean {
    const isSmall = this.#small.get(file) ?? nearestTo(file, (each) => this.importsOf(each)).isAll;
    this.#small.set(file, isSmall);
    return isSmall;
  }

  importsOf(file: string): readonly string[] {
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
        for (const helper of helpersOf(start, (each) => this.importsOf(each))) near.add(helper);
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

  /** The files that a file may start. */
  startedBy(file: string): readonly string[] {
    const stated = this.stated.filter(({ from }) => from === file).map((each) => each.file);
    return [...(this.#starters ??= new Starters(this.index, this.resolver)).namedBy(file), ...stated];
  }

  /** The groups of files that are judged together by their use of `Atomics`. */
  get circles(): Circles {
    return (this.#circles ??= new Circles(
      this,
      [...this.marked].filter((file) => this.index.outlineOf(file)?.usesAtomics),
    ));
  }

  #nameOf(file: string): string {
    return file.slice(this.root.length).replaceAll(path.sep, '/');
  }

  /** Tests and benchmarks, which often play both sides of a protocol on one thread. */
  isCheck(file: string): boolean {
    let isCheck = this.#checks.get(file);
    if (isCheck === undefined) {
      const name = this.#nameOf(file);
      this.#checks.set(file, (isCheck = TEST_FOLDER.test(name) || TEST_FILE.test(name)));
    }
    return isCheck;
  }

  /** Tests, benchmarks and examples: they use the project's code, but do not show all the ways in which it is used. */
  isTest(file: string): boolean {
    return this.isCheck(file) || EXAMPLE_FOLDER.test(this.#nameOf(file));
  }

  /** The files that import a file, or that may start it. */
  usersOf(file: string): readonly string[] {
    const known = this.#users.get(file);
    if (known) return known;
    const all = [...new Set([...this.#importersOf(file), ...this.#startersOf(file)])].filter((user) => user !== file);
    const own = all.filter((user) => !this.isTest(user));
    const users = own.length === all.length || this.isTest(file) ? all : [...own, ...this.#sampleTests(file, all)];
    if (all.length > FEW_USERS) this.#users.set(file, users);
    return users;
  }

  /** The users whose programs count for a file's own findings. */
  sampledUsersOf(file: string): readonly string[] {
    const all = this.usersOf(file);
    if (all.length <= FEW_USERS || !this.involvesThreads(file)) return all;
    let users = this.#sampledUsers.get(file);
    if (users) return users;
    const isPlain = (user: string): boolean =>
      !this.marked.has(user) && this.involvesThreads(user) && !this.isStarted(user);
    const plain = all.filter(isPlain);
    const sample = sampleOf(plain, (user) => this.index.shapeOf(user));
    users = sample.length === plain.length ? all : [...all.filter((user) => !isPlain(user)), ...sample];
    this.#sampledUsers.set(file, users);
    return users;
  }

  /**
   * Hundreds of tests may use one file, and each would be a program to analyse. Thread code that they only import is
   * judged as a library instead. A few count where they alone bring the threads: as starters, or to a plain helper.
   */
  #sampleTests(file: string, users: readonly string[]): string[] {
    const hasThreads = users.some((user) => !this.isTest(user) && (this.involvesThreads(user) || this.isStarted(user)));
    // A test runner names the tests, but starts them as no worker.
    const isWorker = (user: string): boolean => this.isStarted(user) && !(hasThreads && TEST_FILE.test(user));
    const bringThreads = this.involvesThreads(file)
      ? []
      : users.filter((user) => isWorker(user) || (!hasThreads && this.marked.has(user)));
    const starters = this.#startersOf(file);
    const isStartedByProject = starters.some((user) => !this.isTest(user));
    const tests = [...new Set([...(isStartedByProject ? [] : starters), ...bringThreads])].filter((user) =>
      this.isTest(user),
    );
    return tests.sort().slice(0, SAMPLED_TESTS);
  }
}
