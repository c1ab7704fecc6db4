import { Worker } from 'node:worker_threads';

export class Outbox {
  #waiting = [];
  #busy = false;
  #renderer = new Worker(new URL('./render.mjs', import.meta.url)).on('message', () => this.#next());

  enqueue(recipients) {
    this.#waiting.push(recipients); // race: no-unsafe-map-publication
    if (!this.#busy) this.#next();
  }

  #next() {
    this.#busy = this.#waiting.length > 0;
    if (this.#busy) this.#renderer.postMessage(this.#waiting.shift()); // race: no-unsafe-map-publication
    else this.#renderer.unref();
  }
}
