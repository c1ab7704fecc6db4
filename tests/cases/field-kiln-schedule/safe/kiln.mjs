import { Worker } from 'node:worker_threads';

export class Kiln {
  #record = new DataView(new SharedArrayBuffer(8));

  configure({ rampPerHour, peak }) {
    this.#record.setFloat32(0, rampPerHour, true);
    this.#record.setFloat32(4, peak, true);
  }

  ignite() {
    const firing = new Worker(new URL('./firing.mjs', import.meta.url), { workerData: this.#record.buffer });
    firing.on('message', (hours) => console.log(`firing takes ${hours} h`));
  }
}
