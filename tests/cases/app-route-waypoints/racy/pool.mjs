import { Worker } from 'node:worker_threads';

export class Pool {
  #idle = [];
  #backlog = [];

  constructor(size) {
    while (size--) this.#idle.push(new Worker(new URL('./measure.mjs', import.meta.url)));
  }

  submit(job) {
    return new Promise((resolve) => {
      this.#backlog.push({ job, resolve }); // race: no-unsafe-map-publication
      this.#dispatch();
    });
  }

  #dispatch() {
    if (this.#idle.length === 0 || this.#backlog.length === 0) return;
    const worker = this.#idle.pop();
    const { job, resolve } = this.#backlog.shift();
    worker.once('message', (answer) => {
      resolve(answer);
      this.#idle.push(worker);
      this.#dispatch();
    });
    worker.postMessage(job); // race: no-unsafe-map-publication
  }
}
