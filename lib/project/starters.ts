// Who may start a file as a worker, going by the paths that files mention. The interpreter has the last word.
import path from 'node:path';
import type { FileIndex } from './file-index.js';
import { addTo } from './groups.js';
import { stemOf, unescaped, withoutExtension } from './outline.js';
import type { Resolver } from './resolver.js';

/** Up to this many files of one name are all taken to be meant by a mention whose folder is not known. */
const FEW_NAMESAKES = 4;

interface Mention {
  readonly user: string;
  readonly script: string;
}

function* foldersAbove(file: string): Generator<string> {
  for (let each = file; each !== path.dirname(each);) yield (each = path.dirname(each));
}

export class Starters {
  /** The mentions that are still to be matched with files, by the name that they end in. */
  readonly #unmatched = new Map<string, Mention[]>();
  readonly #starters = new Map<string, string[]>();
  readonly #mentioned: ReadonlySet<string>;
  #filesByStem: Map<string, string[]> | undefined;

  /** For each file, the entries of the bundles that it names. */
  readonly #bundled = new Map<string, string[]>();

  constructor(
    private readonly index: FileIndex,
    resolver: Resolver,
  ) {
    const targets = new Map<string, string[]>();
    for (const [link, target] of index.listing.links) addTo(targets, stemOf(link), target);
    index.forEachOutline(({ scripts }, user) => {
      if (scripts.length === 0) return;
      for (const script of scripts) {
        const stem = stemOf(script);
        addTo(this.#unmatched, stem, { user, script });
        const entry = resolver.bundledAs(script, user);
        if (entry) addTo(this.#bundled, user, entry);
        for (const target of [...(targets.get(stem) ?? []), ...(entry ? [entry] : [])])
          addTo(this.#starters, target, user);
      }
    });
    this.#mentioned = new Set(this.#unmatched.keys());
  }

  /** May name a starter more than once. */
  of(file: string): readonly string[] {
    const stem = stemOf(file);
    const mentions = this.#unmatched.get(stem);
    if (mentions) this.#match(mentions, this.#filesNamed(stem));
    this.#unmatched.delete(stem);
    return this.#starters.get(file) ?? [];
  }

  /** The files that `user` may start. */
  namedBy(user: string): string[] {
    const stems = new Set(this.index.outlineOf(user)?.scripts.map(stemOf));
    const named = [...stems].flatMap((stem) => this.#filesNamed(stem));
    return [...new Set([...named, ...(this.#bundled.get(user) ?? [])])].filter((file) => this.of(file).includes(user));
  }

  #filesNamed(stem: string): readonly string[] {
    if (!this.#filesByStem) {
      this.#filesByStem = new Map();
      for (const file of this.index.files) {
        const name = stemOf(file);
        if (this.#mentioned.has(name)) addTo(this.#filesByStem, name, file);
      }
    }
    return this.#filesByStem.get(stem) ?? [];
  }

  #match(mentions: readonly Mention[], namesakes: readonly string[]): void {
    const [byPath, byFolder] = [new Map<string, string[]>(), new Map<string, string[]>()];
    for (const file of namesakes) {
      addTo(byPath, withoutExtension(file), file);
      for (const folder of foldersAbove(file)) addTo(byFolder, folder, file);
    }
    const meantBy = ({ user, script }: Mention): readonly string[] => {
      const name = withoutExtension(unescaped(script));
      const exact = name.startsWith('.') ? byPath.get(path.join(path.dirname(user), name)) : undefined;
      if (exact) return exact;
      if (namesakes.length <= FEW_NAMESAKES) return namesakes;
      // Among many, it means those that it spells out from some folder above the user, or else the nearest.
      const folders = [...foldersAbove(user)];
      const spelt = folders.flatMap((folder) => byPath.get(path.join(folder, name)) ?? []);
      if (spelt.length > 0 && name.lastIndexOf('/') > 0) return spelt;
      const nearest = folders
        .map((folder) => byFolder.get(folder))
        .find((files) => files?.some((file) => file !== user));
      return [...spelt, ...(nearest ?? [])];
    };
    for (const mention of mentions) for (const file of meantBy(mention)) addTo(this.#starters, file, mention.user);
  }
}
