import { Stamp, readText } from './disk.js';
import { outlineOf, sameOutline, type Outline } from './outline.js';
import { walk } from './walk.js';

interface Entry {
  readonly outline: Outline;
  readonly stamp: Stamp;
}

/** The outlines of all of a project's files, as they are on disk. */
export class FileIndex {
  #entries = new Map<string, Entry>();
  #configs = '';
  /** Grows whenever files, or the links between them, may have changed. */
  version = 0;
  hasMarker = false;

  constructor(
    private readonly root: string,
    private readonly ignore: readonly string[],
  ) {}

  get files(): IterableIterator<string> {
    return this.#entries.keys();
  }

  outlineOf(file: string): Outline | undefined {
    return this.#entries.get(file)?.outline;
  }

  refresh(): void {
    const { sources, configs } = walk(this.root, this.ignore);
    const entries = new Map<string, Entry>();
    const configText = configs.map((file) => `${file}\0${String(readText(file))}`).join('\0');
    let changed = sources.length !== this.#entries.size || configText !== this.#configs;
    for (const file of sources) {
      const known = this.#entries.get(file);
      const entry = known?.stamp.isCurrent(file) ? known : read(file);
      changed ||= entry !== known && !sameOutline(entry.outline, known?.outline);
      entries.set(file, entry);
    }
    this.#entries = entries;
    this.#configs = configText;
    if (!changed) return;
    this.version++;
    this.hasMarker = [...entries.values()].some(({ outline }) => outline.hasMarker);
  }
}

function read(file: string): Entry {
  const stamp = new Stamp();
  const text = readText(file);
  return { stamp, outline: outlineOf(typeof text === 'string' ? text : '') };
}
