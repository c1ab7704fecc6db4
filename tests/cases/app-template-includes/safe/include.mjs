import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads';

const { port1, port2 } = new MessageChannel();
new Worker(new URL('./loader.mjs', import.meta.url), { workerData: port2, transferList: [port2] }).unref();

function includeSync(name) {
  const arrived = new Int32Array(new SharedArrayBuffer(4));
  port1.postMessage({ name, arrived });
  Atomics.wait(arrived, 0, 0);
  return receiveMessageOnPort(port1).message;
}

// Replaces each {{> name}} with the text of that partial.
export function expand(template) {
  return template.replace(/\{\{> (\w+)\}\}/g, (_, name) => includeSync(name));
}
