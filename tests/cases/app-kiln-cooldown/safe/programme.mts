import { workerData } from 'node:worker_threads';
import { Door, Register } from './registers.mjs';

const registers: Int32Array = workerData.registers;

for (let polls = 0; ; polls++) {
  if (Atomics.wait(registers, Register.Door, Door.Latched, 200) === 'not-equal') break;
  if (polls % 1000 === 0) console.log('holding, door latched');
}
console.log('door released');
