import path from 'node:path';
import { Stamp, readText, realPath } from './disk.js';
import { FileIndex } from './file-index.js';
import { Graph } from './graph.js';
import { outlineOf, type Outline } from './outline.js';
import { Resolver, toPath } from './resolver.js';
import type { Settings } from './settings.js';

/** Unless something calls for it, looking for changed files takes at most this share of the time. */
const REFRESH_SHARE = 1 / 20;

/** The files under one root: which belong together, and what they hold. */
export class Project {
  readonly #index: FileIndex;
  readonly #texts = new Map<string, { text: string | Error; stamp: Stamp; checkedAt: number }>();
  readonly #stated: readonly { from: string; file: string; many: boolean }[];
  #links: { version: number; resolver: Resolver; graph: Graph } | undefined;
  #nextRefresh = 0;
  #visit = 0;
  /** The file being linted, whose text may not have been saved. */
  #open: { file: string; text: string; outline?: Outline } = { file: '', text: '' };

  constructor(
    readonly root: string,
    readonly settings: Settings,
  ) {
    this.#index = new FileIndex(root, settings.ignore);
    const absolute = (file: string): string => realPath(path.resolve(root, file));
    this.#stated = settings.workers.map(({ from, file, many }) => ({
      from: absolute(from),
      file: absolute(file),
      many,
    }));
  }

  get version(): number {
    return this.#index.version;
  }

  get files(): IterableIterator<string> {
    return this.#index.files;
  }

  /** Begins work on one file. `mustRefresh` forces a look for changes on disk. */
  open(file: string, text: string, mustRefresh: boolean): void {
    this.#open = { file, text };
    this.#visit++;
    const start = performance.now();
    if (!mustRefresh && start < this.#nextRefresh) return;
    this.#index.refresh();
    const end = performance.now();
    this.#nextRefresh = end + (end - start) / REFRESH_SHARE;
  }

  get #current(): { resolver: Resolver; graph: Graph } {
    if (this.#links?.version !== this.version) {
      const resolver = new Resolver(this.root);
      this.#links = { version: this.version, resolver, graph: new Graph(this.#index, resolver, this.#stated) };
    }
    return this.#links;
  }

  textOf(file: string): string | Error {
    if (file === this.#open.file) return this.#open.text;
    let known = this.#texts.get(file);
    if (!known || (known.checkedAt !== this.#visit && !known.stamp.isCurrent(file))) {
      this.#texts.set(file, (known = { stamp: new Stamp(), text: readText(file), checkedAt: 0 }));
    }
    known.checkedAt = this.#visit;
    return known.text;
  }

  resolveImport(specifier: string, from: string): string | undefined {
    return toPath(specifier) === this.#open.file
      ? this.#open.file
      : this.#current.resolver.resolveImport(specifier, from);
  }

  resolveScript(address: string, from: string): string | undefined {
    return toPath(address) === this.#open.file ? this.#open.file : this.#current.resolver.resolveScript(address, from);
  }

  statedWorkers(from: string): readonly { file: string; many: boolean }[] {
    return this.#stated.filter((each) => each.from === from);
  }

  involvesThreads(file: string): boolean {
    const { graph } = this.#current;
    if (file !== this.#open.file) return graph.involvesThreads(file);
    const outline = (this.#open.outline ??= outlineOf(this.#open.text));
    if (outline.hasMarker || this.statedWorkers(file).length > 0) return true;
    return this.#index.hasMarker && graph.importsOf(file, outline).some((imported) => graph.involvesThreads(imported));
  }

  /** The files from which a program that uses `file` may start, the outermost first. */
  possibleEntries(file: string): string[] {
    const { graph } = this.#current;
    const ancestors = new Set([file]);
    const isQuiet = !this.#index.hasMarker && this.#stated.length === 0 && !this.involvesThreads(file);
    if (isQuiet) return [];
    for (const each of ancestors) for (const user of graph.usersOf(each)) ancestors.add(user);
    const leadsToOpen = this.involvesThreads(file) && !graph.involvesThreads(file);
    const involved = [...ancestors].filter((each) => leadsToOpen || this.involvesThreads(each)).reverse();
    const isRoot = (each: string): boolean => graph.usersOf(each).length === 0;
    return [...involved.filter(isRoot), ...involved.filter((each) => !isRoot(each))];
  }
}
