import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';

export class Pool extends EventEmitter {
  #idle = [];
  #jobs = [];

  constructor(script, size) {
    super();
    for (let n = 0; n < size; n++) this.#idle.push(new Worker(script));
    this.on('change', () => this.#dispatch());
  }

  run(task) {
    return new Promise((resolve) => {
      this.#jobs.push({ task, resolve });
      this.emit('change');
    });
  }

  #dispatch() {
    if (!this.#idle.length || !this.#jobs.length) return;
    const worker = this.#idle.pop();
    const { task, resolve } = this.#jobs.shift();
    worker.once('message', (result) => {
      this.#idle.push(worker);
      resolve(result);
      this.emit('change');
    });
    worker.postMessage(task);
  }

  close() {
    return Promise.all(this.#idle.map((worker) => worker.terminate()));
  }
}
