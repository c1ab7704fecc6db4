import { Worker } from 'node:worker_threads';

class Projection {
  private readonly settings = new Float64Array(new SharedArrayBuffer(16));
  constructor(principal: number) {
    this.settings[0] = principal;
  }
  set rate(percent: number) {
    this.settings[1] = percent / 100; // race: no-unsynchronized-write
  }
  start(): void {
    new Worker(new URL('./project.js', import.meta.url), { workerData: { settings: this.settings } }).on('message', console.log);
  }
}
const projection = new Projection(250_000);
projection.start();
projection.rate = 4.5; // race: no-unsynchronized-write
