import { Worker, MessageChannel, receiveMessageOnPort } from 'node:worker_threads';

const worker = new Worker(new URL('./worker.mjs', import.meta.url));
function upperSync(text) {
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ text, signal, port: port2 }, [port2]);
  Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port1).message; // race: no-read-before-ready, require-notify
}
console.log(upperSync('a'));
