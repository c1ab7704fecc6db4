import { Worker } from 'node:worker_threads';

export class Kiln {
  #record = new DataView(new SharedArrayBuffer(8));

  configure({ rampPerHour, peak }) {
    this.#record.setFloat32(0, rampPerHour, true); // race: no-unsynchronized-write
    this.#record.setFloat32(4, peak, true); // race: no-unsynchronized-write
  }

  ignite() {
    const firing = new Worker(new URL('./firing.mjs', import.meta.url), { workerData: this.#record.buffer });
    firing.on('message', (hours) => console.log(`firing takes ${hours} h`));
  }
}
