import { readText, statOf } from './disk.js';
import { outlineOf, outlineOfLinted, sameOutline, type Outline } from './outline.js';
import { shapeOf } from './sample.js';
import { Stamp } from './stamp.js';
import { sameListing, walk, type Listing } from './walk.js';

interface Entry {
  readonly file: string;
  readonly outline: Outline;
  readonly stamp: Stamp;
  /** What the outline was made from, where that has been kept. */
  text: string | undefined;
  /** Worked out only where many files import one. */
  shape?: number;
}

/** Comparing a text costs far less than outlining it again, so all but bundles are kept until they are linted. */
const KEPT_TEXTS = { shortest: 2_000, longest: 64_000, total: 4_000_000 };

function textOnDisk(file: string): string {
  const text = readText(file);
  return typeof text === 'string' ? text : '';
}

export const outlineOnDisk = (file: string): Outline => outlineOf(file, textOnDisk(file));

function readEntry(file: string, room = 0): Entry {
  const stamp = new Stamp();
  const text = textOnDisk(file);
  const isKept = text.length >= KEPT_TEXTS.shortest && text.length <= Math.min(room, KEPT_TEXTS.longest);
  return { file, stamp, outline: outlineOf(file, text), text: isKept ? text : undefined };
}

/** The outlines of all of a project's files: as they are on disk, but for the one being linted. */
export class FileIndex {
  #entries = new Map<string, Entry>();
  #listing: Listing;
  #unsaved: { readonly file: string; readonly outline: Outline } | undefined;
  #importMaps: { readonly layoutVersion: number; readonly maps: ReadonlyMap<string, string> } | undefined;
  /** Grows when an import may resolve differently: a file came or went, or a config changed. */
  layoutVersion = 0;
  /** Grows with `layoutVersion`, and also when an outline changes. */
  version = 0;

  /** `stated` files are named in the settings, and belong to the project even where they are ignored. */
  constructor(
    private readonly root: string,
    private readonly ignore: readonly string[],
    private readonly stated: readonly string[],
  ) {
    this.#listing = this.#list();
    let room = KEPT_TEXTS.total;
    for (const file of this.#listing.sources.keys()) {
      const entry = readEntry(file, room);
      room -= entry.text?.length ?? 0;
      this.#entries.set(file, entry);
    }
  }

  get files(): IterableIterator<string> {
    return this.#entries.keys();
  }

  get size(): number {
    return this.#entries.size;
  }

  get listing(): Listing {
    return this.#listing;
  }

  /** The import map of each saved page that has one. */
  get importMaps(): ReadonlyMap<string, string> {
    if (this.#importMaps?.layoutVersion !== this.layoutVersion) {
      const maps = new Map<string, string>();
      this.#entries.forEach(({ outline }, file) => outline.importMap && maps.set(file, outline.importMap));
      this.#importMaps = { layoutVersion: this.layoutVersion, maps };
    }
    return this.#importMaps.maps;
  }

  has(file: string): boolean {
    return this.#entries.has(file);
  }

  /** The same path, if it is indexed, as the string that the index holds: no copy of it need then be kept. */
  find(file: string): string | undefined {
    return this.#entries.get(file)?.file;
  }

  outlineOf(file: string): Outline | undefined {
    return file === this.#unsaved?.file ? this.#unsaved.outline : this.#entries.get(file)?.outline;
  }

  forEachOutline(visit: (outline: Outline, file: string) => void): void {
    const unsaved = this.#unsaved;
    this.#entries.forEach(({ outline }, file) => visit(file === unsaved?.file ? unsaved.outline : outline, file));
  }

  shapeOf(file: string): number {
    const entry = this.#entries.get(file);
    return entry ? (entry.shape ??= shapeOf(textOnDisk(file))) : 0;
  }

  /** Lets `text` stand for a file, in place of the text that was given last. */
  open(file: string, text: string | undefined): void {
    const before = this.#unsaved;
    const saved = this.#entries.get(file);
    const outline = saved && text !== undefined && text !== saved.text ? outlineOfLinted(file, text) : undefined;
    const now = saved && outline && !sameOutline(outline, saved.outline) ? { file, outline } : undefined;
    if (saved) saved.text = undefined;
    const isSame = before && now ? before.file === file && sameOutline(before.outline, now.outline) : before === now;
    if (!isSame) this.version++;
    this.#unsaved = now;
  }

  /** Looks for files that came, went or moved, and for changed configs. This costs one `stat` a folder. */
  refreshLayout(): void {
    const known = this.#listing;
    if (known.stamps.every(([file, stamp]) => stamp.isCurrent(file))) return;
    this.#listing = this.#list();
    if (sameListing(known, this.#listing)) return;
    const entries = new Map<string, Entry>();
    for (const [file, folder] of this.#listing.sources) {
      // A folder that is moved into another's place brings files that look untouched.
      const entry = known.sources.get(file) === folder ? this.#entries.get(file) : undefined;
      entries.set(file, entry?.stamp.isCurrent(file) ? entry : readEntry(file));
    }
    this.#entries = entries;
    this.layoutVersion++;
    this.version++;
  }

  /** Looks for edits. This costs one `stat` a file. */
  refreshOutlines(files: Iterable<string>): void {
    for (const file of files) {
      const known = this.#entries.get(file);
      if (!known || known.stamp.isCurrent(file)) continue;
      const entry = readEntry(file);
      this.#entries.set(file, entry);
      const movesImports = entry.outline.importMap !== known.outline.importMap;
      if (movesImports) this.layoutVersion++;
      const isReshaped = known.shape !== undefined && known.shape !== this.shapeOf(file);
      if (movesImports || isReshaped || !sameOutline(entry.outline, known.outline)) this.version++;
    }
  }

  #list(): Listing {
    const listing = walk(this.root, this.ignore);
    for (const file of this.stated) {
      if (listing.sources.has(file)) continue;
      listing.stamps.push([file, new Stamp()]);
      if (statOf(file)?.isFile()) listing.sources.set(file, 0);
    }
    return listing;
  }
}
