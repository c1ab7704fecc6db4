import { workerData } from 'node:worker_threads';

const { buffer } = workerData.memory;
const registers = new Int32Array(buffer, 0, 16);
const ram = new Uint8Array(buffer, 64);
ram.fill(0xea);
ram.set([0xa9, 0x00, 0x8d]);
Atomics.store(registers, 15, 1);
