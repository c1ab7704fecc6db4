const REQUESTS = 0;
const BYTES = 1;
const LAST_ERROR = 2;
const FINISHED = 3;

/** Totals in shared memory. Each thread wraps the same buffer. */
export class Stats {
  #cells;

  constructor(buffer = new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT)) {
    this.buffer = buffer;
    this.#cells = new Int32Array(buffer);
  }

  addRequest(bytes) {
    Atomics.add(this.#cells, REQUESTS, 1);
    this.#cells[BYTES] += bytes;
  }

  noteError(status) {
    this.#cells[LAST_ERROR] = status;
  }

  finish() {
    Atomics.store(this.#cells, FINISHED, 1);
  }

  get requests() {
    return Atomics.load(this.#cells, REQUESTS);
  }

  get bytes() {
    return this.#cells[BYTES];
  }

  get lastError() {
    return this.#cells[LAST_ERROR];
  }

  get finished() {
    return this.#cells[FINISHED] === 1;
  }
}
