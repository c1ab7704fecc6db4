import { readText } from './disk.js';
import { Stamp } from './stamp.js';

interface Entry {
  readonly text: string | Error;
  /** Absent for text that came from the linter, and so may not have been saved. */
  readonly stamp?: Stamp;
}

/** The text of the files that programs have loaded. */
export class Texts {
  readonly #entries = new Map<string, Entry>();
  #open: { readonly file: string; readonly text: string | undefined } = { file: '', text: undefined };
  /** Grows when a text that was handed out is no longer right. */
  version = 0;

  get files(): IterableIterator<string> {
    return this.#entries.keys();
  }

  /** Lets `text` stand for a file, and sends the file that was open before back to the disk. */
  open(file: string, text: string | undefined): void {
    const before = this.#open.file;
    this.#open = { file, text };
    for (const each of new Set([before, file])) {
      const known = this.#entries.get(each);
      if (!known) continue;
      const isRight = each === file && text !== undefined ? known.text === text : !!known.stamp;
      if (!isRight) this.#reload(each, known);
    }
  }

  /** Looks for edits on disk. */
  refresh(): void {
    for (const [file, known] of this.#entries) if (known.stamp?.isCurrent(file) === false) this.#reload(file, known);
  }

  get(file: string): string | Error {
    return (this.#entries.get(file) ?? this.#load(file)).text;
  }

  /** Like `get`, but a text that was not held before is not kept. */
  peek(file: string): string | Error {
    return (file === this.#open.file ? this.#open.text : undefined) ?? this.#entries.get(file)?.text ?? readText(file);
  }

  #reload(file: string, known: Entry): void {
    const { text } = this.#load(file);
    if (text !== known.text && !(text instanceof Error && known.text instanceof Error)) this.version++;
  }

  #load(file: string): Entry {
    const text = file === this.#open.file ? this.#open.text : undefined;
    const entry = text === undefined ? { stamp: new Stamp(), text: readText(file) } : { text };
    this.#entries.set(file, entry);
    return entry;
  }
}
