import { Worker } from 'node:worker_threads';

const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
const machine = {
  registers: new Int32Array(memory.buffer, 0, 16),
  get booted() {
    return this.registers[15] !== 0; // race: no-plain-busy-wait
  },
};
new Worker(new URL('./cpu.mjs', import.meta.url), { workerData: { memory } });

let polls = 0;
while (!machine.booted) polls++; // race: no-plain-busy-wait
console.log(`booted after ${polls} polls`);
