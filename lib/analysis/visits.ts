// A rule is never told whether it serves one run over many files, during which the disk stands still, or an editor,
// where anything may have changed since the last file. This tells them apart by how the files arrive.
import { performance } from 'node:perf_hooks';

/** `typing`: the last file again, with other text. `fresh`: anything may have changed. `batch`: the run goes on. */
export type Occasion = 'typing' | 'fresh' | 'batch';

/** A run keeps the event loop busy. A process that was idle for this long has been waiting for a request. */
const PAUSE_MS = 50;
/** A run that has seen more files than this and comes back to one is going over them all again. */
const FEW_FILES = 32;

export class Visits {
  readonly #filesByRun = new WeakMap<object, Set<string>>();
  #last: { readonly file: string; readonly text: string | undefined } | undefined;
  #idleTime = 0;

  note(file: string, text: string | undefined, run: object): Occasion {
    const { idleTime } = performance.nodeTiming;
    const hasPaused = idleTime - this.#idleTime > PAUSE_MS;
    const isTyping = file === this.#last?.file && text !== this.#last.text;
    this.#idleTime = idleTime;
    this.#last = { file, text };

    const files = this.#filesByRun.get(run) ?? new Set();
    const isFresh = hasPaused || files.size === 0 || files.has(file);
    if (!isTyping && files.has(file) && files.size > FEW_FILES) files.clear();
    this.#filesByRun.set(run, files.add(file));
    return isTyping ? 'typing' : isFresh ? 'fresh' : 'batch';
  }
}
