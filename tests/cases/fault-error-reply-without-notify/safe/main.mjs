import { Worker, MessageChannel, receiveMessageOnPort } from 'node:worker_threads';

import { readFileSync } from 'node:fs';
const worker = new Worker(new URL('./worker.mjs', import.meta.url));
function compileSync(file) {
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ file, signal, port: port2 }, [port2]);
  Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port1).message;
}
console.log(compileSync('a.txt'));
