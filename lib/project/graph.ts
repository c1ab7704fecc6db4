import path from 'node:path';
import { readText } from './disk.js';
import type { FileIndex } from './file-index.js';
import { outlineOf, stemOf, type Outline } from './outline.js';
import type { Resolver } from './resolver.js';

/** Files by a name that they mention, or have. */
type Mentions = Record<'imports' | 'scripts' | 'bare' | 'files', Map<string, string[]>>;

function add(map: Map<string, string[]>, key: string, file: string): void {
  const files = map.get(key);
  if (!files) map.set(key, [file]);
  else if (files.at(-1) !== file) files.push(file);
}

/** Who imports or starts whom, worked out lazily from outlines. It holds for one version of the index. */
export class Graph {
  readonly #users = new Map<string, string[]>();
  readonly #involved = new Map<string, boolean>();
  readonly #outsiders = new Map<string, Outline>();
  #byStem: Mentions | undefined;
  #bareTargets: Map<string, string[]> | undefined;

  constructor(
    private readonly index: FileIndex,
    private readonly resolver: Resolver,
    private readonly stated: readonly { readonly from: string; readonly file: string }[],
  ) {}

  /** Ignored files have no outline in the index, but may still be imported or linted. */
  #outlineOf(file: string): Outline {
    const known = this.index.outlineOf(file) ?? this.#outsiders.get(file);
    if (known) return known;
    const text = readText(file);
    const outline = outlineOf(typeof text === 'string' ? text : '');
    this.#outsiders.set(file, outline);
    return outline;
  }

  importsOf(file: string, outline = this.#outlineOf(file)): string[] {
    return outline.imports.flatMap((specifier) => this.resolver.resolveImport(specifier, file) ?? []);
  }

  /** Whether a file has a marker or imports, at any depth, one that has. */
  involvesThreads(start: string): boolean {
    const reachedFrom = new Map<string, string | undefined>([[start, undefined]]);
    for (const file of reachedFrom.keys()) {
      const known = this.#involved.get(file);
      if (known ?? (this.#outlineOf(file).hasMarker || this.stated.some(({ from }) => from === file))) {
        for (let each: string | undefined = file; each; each = reachedFrom.get(each)) this.#involved.set(each, true);
        return true;
      }
      if (known === undefined)
        for (const next of this.importsOf(file)) if (!reachedFrom.has(next)) reachedFrom.set(next, file);
    }
    for (const file of reachedFrom.keys()) this.#involved.set(file, false);
    return false;
  }

  /** The files that import a file, or that may start it as a worker. */
  usersOf(file: string): readonly string[] {
    let users = this.#users.get(file);
    if (users) return users;
    const { imports, scripts, files } = this.#stems();
    const stem = stemOf(file);
    const stems = stem === 'index' ? [stem, path.basename(path.dirname(file)), '.', '..', ''] : [stem];
    const importers = stems
      .flatMap((each) => imports.get(each) ?? [])
      .filter((user) => this.#imports(user, file, stems));
    const namesakes = files.get(stem) ?? [];
    const starters = (scripts.get(stem) ?? []).filter((user) => mayName(user, file, namesakes));
    const stated = this.stated.filter((each) => each.file === file).map(({ from }) => from);
    users = [...new Set([...importers, ...this.#importersByBareName(file), ...starters, ...stated])]
      .filter((user) => user !== file)
      .sort();
    this.#users.set(file, users);
    return users;
  }

  #imports(user: string, file: string, stems: readonly string[]): boolean {
    return this.#outlineOf(user).imports.some(
      (specifier) => stems.includes(stemOf(specifier)) && this.resolver.resolveImport(specifier, user) === file,
    );
  }

  /** A workspace package or an alias need not be spelt like the file that it names. */
  #importersByBareName(file: string): readonly string[] {
    if (!this.#bareTargets) {
      this.#bareTargets = new Map();
      for (const [specifier, users] of this.#stems().bare) {
        const isOwn = [users[0], users.at(-1)].some((user) => user && this.resolver.resolveImport(specifier, user));
        for (const user of isOwn ? users : [])
          add(this.#bareTargets, this.resolver.resolveImport(specifier, user) ?? '', user);
      }
    }
    return this.#bareTargets.get(file) ?? [];
  }

  #stems(): Mentions {
    if (this.#byStem) return this.#byStem;
    const maps = { imports: new Map(), scripts: new Map(), bare: new Map(), files: new Map() };
    for (const file of this.index.files) {
      const { imports, scripts } = this.#outlineOf(file);
      add(maps.files, stemOf(file), file);
      for (const specifier of imports) {
        if (specifier.startsWith('.')) add(maps.imports, stemOf(specifier), file);
        else add(maps.bare, specifier, file);
      }
      for (const stem of scripts) add(maps.scripts, stem, file);
    }
    return (this.#byStem = maps);
  }
}

function sharedDepth(a: string, b: string): number {
  const [first, second] = [a.split(path.sep), b.split(path.sep)];
  const differsAt = first.findIndex((name, at) => name !== second[at]);
  return differsAt < 0 ? first.length : differsAt;
}

/** Where many files have one name, a mention of that name is taken to mean those nearest to it. */
function mayName(user: string, file: string, namesakes: readonly string[]): boolean {
  const FEW = 4;
  if (namesakes.length <= FEW) return true;
  const depth = sharedDepth(path.dirname(user), path.dirname(file));
  const nearer =
    path
      .dirname(user)
      .split(path.sep)
      .slice(0, depth + 1)
      .join(path.sep) + path.sep;
  return (
    path.dirname(user).split(path.sep).length === depth ||
    !namesakes.some((other) => other !== user && other.startsWith(nearer))
  );
}
