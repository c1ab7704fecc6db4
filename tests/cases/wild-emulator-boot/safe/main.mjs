import { Worker } from 'node:worker_threads';

const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
const machine = {
  registers: new Int32Array(memory.buffer, 0, 16),
  get booted() {
    return Atomics.load(this.registers, 15) !== 0;
  },
};
new Worker(new URL('./cpu.mjs', import.meta.url), { workerData: { memory } });

let polls = 0;
while (!machine.booted) polls++;
console.log(`booted after ${polls} polls`);
