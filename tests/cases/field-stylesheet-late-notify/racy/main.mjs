import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads';

const status = new Int32Array(new SharedArrayBuffer(4));
const { port1, port2 } = new MessageChannel();
const minifier = new Worker(new URL('./minifier.mjs', import.meta.url), {
  workerData: { status, port: port2 },
  transferList: [port2],
});
minifier.unref();

function minifySync(css) {
  Atomics.store(status, 0, 0);
  port1.postMessage(css);
  Atomics.wait(status, 0, 0); // race: require-wait-loop
  return receiveMessageOnPort(port1).message; // race: require-wait-loop
}

for (const sheet of ['a { top: 0 }', 'b { left: 0 }', 'i { right: 0 }']) {
  console.log(minifySync(sheet));
}
