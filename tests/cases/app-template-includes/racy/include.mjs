import { MessageChannel, Worker } from 'node:worker_threads';

const { port1, port2 } = new MessageChannel();
new Worker(new URL('./loader.mjs', import.meta.url), { workerData: port2, transferList: [port2] }).unref();

function includeSync(name) {
  const arrived = new Int32Array(new SharedArrayBuffer(4));
  let text;
  port1.once('message', (reply) => { // race: no-deadlock
    text = reply;
    Atomics.store(arrived, 0, 1); // race: no-deadlock
    Atomics.notify(arrived, 0);
  });
  port1.postMessage({ name });
  Atomics.wait(arrived, 0, 0); // race: no-deadlock
  return text;
}

// Replaces each {{> name}} with the text of that partial.
export function expand(template) {
  return template.replace(/\{\{> (\w+)\}\}/g, (_, name) => includeSync(name));
}
