import { EventEmitter } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

class Service extends EventEmitter {
  #closing = new Int32Array(new SharedArrayBuffer(4));

  start() {
    for (let shard = 0; shard < availableParallelism(); shard++) {
      new Worker(new URL('./indexer.mjs', import.meta.url), { workerData: { closing: this.#closing, shard } });
    }
    this.once('close', () => {
      Atomics.store(this.#closing, 0, 1); // race: require-notify
      Atomics.notify(this.#closing, 0, 1); // race: require-notify
    });
  }
}

const service = new Service();
service.start();
setTimeout(() => service.emit('close'), 1000);
