import { workerData } from 'node:worker_threads';
import { Door, Register } from './registers.mjs';

const registers: Int32Array = workerData.registers;

for (let polls = 0; ; polls++) { // race: no-plain-busy-wait
  if (registers[Register.Door] === Door.Released) break; // race: no-plain-busy-wait
  if (polls % 1000 === 0) console.log('holding, door latched');
}
console.log('door released');
