import { createInterface } from 'node:readline/promises';
import { Worker } from 'node:worker_threads';
import { Door, Register } from './registers.mjs';

const registers = new Int32Array(new SharedArrayBuffer(8));
new Worker(new URL('./programme.mjs', import.meta.url), { workerData: { registers } });

const terminal = createInterface({ input: process.stdin, output: process.stdout });
await terminal.question('Press Enter to release the door ');
Atomics.store(registers, Register.Door, Door.Released);
terminal.close();
