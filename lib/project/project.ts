import path from 'node:path';
import type { Circle } from './circles.js';
import { realPath } from './disk.js';
import { ExportedNames } from './exported-names.js';
import { FileIndex } from './file-index.js';
import { Graph, type StatedWorker } from './graph.js';
import { definesFunctions, isMinified, namesViews } from './markers.js';
import { Outsiders } from './outsiders.js';
import { Resolver, toPath } from './resolver.js';
import type { Settings } from './settings.js';
import { Texts } from './texts.js';

/** In a larger project, a keystroke leaves little time to `stat` every file, and that is done at intervals. */
const FILES_CHECKED_PER_KEYSTROKE = 1_000;
const FULL_CHECK_INTERVAL_MS = 1_000;

/** A page's script that is longer, and has nothing to do with threads, is taken to be a library. */
const LONGEST_SMALL_SCRIPT = 100_000;

/** A file is `plain` unless it has to do with threads, itself or through what it imports. */
export type Role = 'plain' | 'runs at import' | 'runs at first use';

/** The files under one root: which belong together, and what they hold. */
export class Project {
  readonly #index: FileIndex;
  readonly stated: readonly StatedWorker[];
  #texts = new Texts();
  readonly #exported = new Map<string, ExportedNames>();
  #resolver: Resolver;
  #graph: { readonly version: number; readonly graph: Graph } | undefined;
  #outsiders: Outsiders | undefined;
  #fullyCheckedAt = performance.now();
  #openFile = '';
  /** While this is set, each answer of `roleOf` is noted in it. */
  answers: Map<string, Role> | undefined;

  constructor(
    readonly root: string,
    readonly settings: Settings,
  ) {
    const absolute = (file: string): string => realPath(path.resolve(root, file));
    this.stated = settings.workers.map(({ from, file, many }) => ({
      from: absolute(from),
      file: absolute(file),
      many,
    }));
    const statedFiles = this.stated.flatMap(({ from, file }) => [from, file]);
    this.#index = new FileIndex(root, settings.ignore, statedFiles);
    this.#resolver = new Resolver(root, this.#index);
  }

  /** Changes when an import may resolve differently. */
  get layoutVersion(): number {
    return this.#index.layoutVersion;
  }

  /** Changes when any answer that the project has given may have changed. */
  get version(): string {
    return `${this.#index.version}.${this.#texts.version}`;
  }

  get files(): IterableIterator<string> {
    return this.#index.files;
  }

  /** How many files and folders a look at the disk must check. */
  get size(): number {
    return this.#index.size + this.#index.listing.stamps.length;
  }

  get graph(): Graph {
    const { version } = this.#index;
    if (this.#graph?.version !== version)
      this.#graph = { version, graph: new Graph(this.root, this.#index, this.#resolver, this.stated) };
    return this.#graph.graph;
  }

  get #outside(): Outsiders {
    return (this.#outsiders ??= new Outsiders(this.root, this.#index));
  }

  has(file: string): boolean {
    return this.#index.has(file);
  }

  /** Looks for changes on disk. Even in a hurry it sees files come, go and move, and edits to thread code. */
  refresh(isHurried: boolean): void {
    const index = this.#index;
    const { layoutVersion } = index;
    index.refreshLayout();
    const now = performance.now();
    if (isHurried && index.size > FILES_CHECKED_PER_KEYSTROKE && now < this.#fullyCheckedAt + FULL_CHECK_INTERVAL_MS) {
      index.refreshOutlines([...this.graph.marked, ...this.#texts.files]);
    } else {
      index.refreshOutlines(index.files);
      this.#fullyCheckedAt = now;
    }
    if (index.layoutVersion !== layoutVersion) {
      this.#resolver = new Resolver(this.root, index);
      this.#texts = new Texts();
      this.#exported.clear();
    }
    this.#texts.refresh();
    this.#outsiders = undefined;
  }

  /** Begins work on one file. Its `text` may not have been saved; without one, the disk's counts. */
  open(file: string, text: string | undefined): void {
    this.#openFile = file;
    this.#index.open(file, text);
    this.#texts.open(file, text);
    if (!this.has(file)) this.#outside.open(file, text);
  }

  textOf(file: string): string | Error {
    return (this.has(file) ? this.#texts : this.#outside.texts).get(file);
  }

  /** Like `textOf`, for one look at a file that no program may hold. */
  peekAt(file: string): string | Error {
    return (this.has(file) ? this.#texts : this.#outside.texts).peek(file);
  }

  resolveImport(specifier: string, from: string): string | undefined {
    return this.#itself(specifier, from) ?? this.#resolverFor(from).resolveImport(specifier, from);
  }

  resolveScript(address: string, from: string): string | undefined {
    return this.#itself(address, from) ?? this.#resolverFor(from).resolveScript(address, from);
  }

  resolveScriptEnd(end: string, from: string): string | undefined {
    // What the user states of a file's workers counts for more than a likeness of names.
    return this.statedWorkers(from).length > 0 ? undefined : this.#resolverFor(from).resolveScriptEnd(end, from);
  }

  importsAsWorker(specifier: string, from: string): boolean {
    return this.#resolverFor(from).importsAsWorker(specifier, from);
  }

  /** A file that starts itself need not exist on disk. */
  #itself(address: string, from: string): string | undefined {
    return from === this.#openFile && toPath(address) === from ? from : undefined;
  }

  #resolverFor(from: string): Resolver {
    return this.has(from) ? this.#resolver : this.#outside.resolver;
  }

  statedWorkers(from: string): readonly StatedWorker[] {
    return this.stated.filter((each) => each.from === from);
  }

  /** Whether an indexed file is worth an analysis of the programs that it is part of. */
  mayHaveFindings(file: string): boolean {
    const { graph } = this;
    if (graph.marked.size === 0) return false;
    if (graph.involvesThreads(file)) return true;
    const text = this.#texts.peek(file);
    if (typeof text !== 'string') return false;
    return (graph.isNearThreads(file) || namesViews(text)) && (definesFunctions(text) || graph.isStarted(file));
  }

  isSmallScript(file: string): boolean {
    const text = this.textOf(file);
    return typeof text === 'string' && text.length <= LONGEST_SMALL_SCRIPT && !isMinified(text);
  }

  hasMarker(file: string): boolean {
    return this.has(file) ? this.graph.marked.has(file) : this.#outside.outlineOf(file).hasMarker;
  }

  /** The circles in which a file may have a part. */
  circlesOf(file: string): readonly Circle[] {
    const { graph } = this;
    if (!this.has(file)) return this.#outside.circlesOf(file);
    const circles = graph.marked.size > 0 ? graph.circles.of(file) : [];
    return circles.length > 0 && this.#mayUseMemory(file) ? circles : [];
  }

  /** A table of constants or of lazily loaded modules can lie beside thread code, and has no use for its memory. */
  #mayUseMemory(file: string): boolean {
    const { graph } = this;
    if (graph.involvesThreads(file) || graph.isStarted(file)) return true;
    const text = this.#texts.peek(file);
    return typeof text !== 'string' || definesFunctions(text) || namesViews(text) || /\w\[/.test(text);
  }

  involvesThreads(file: string): boolean {
    return this.roleOf(file) !== 'plain';
  }

  roleOf(file: string): Role {
    const role = this.answers?.get(file) ?? this.#findRole(file);
    this.answers?.set(file, role);
    return role;
  }

  #findRole(file: string): Role {
    const { graph } = this;
    if (!this.has(file)) return this.#outside.involvesThreads(file, graph) ? 'runs at import' : 'plain';
    return graph.runsAtImport(file) ? 'runs at import' : graph.involvesThreads(file) ? 'runs at first use' : 'plain';
  }

  /** Whether `export *` can give a name from a file, going by its text. */
  mayExport(file: string, name: string): boolean {
    const text = this.textOf(file);
    if (typeof text !== 'string') return true;
    let names = this.#exported.get(file);
    if (names?.text !== text) this.#exported.set(file, (names = new ExportedNames(text)));
    return names.mayHave(name);
  }
}
