import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import { once } from 'node:events';

if (isMainThread) {
  const bytes = new Uint8Array(new SharedArrayBuffer(256));
  const worker = new Worker(new URL(import.meta.url), { workerData: bytes });
  for (const line of ['one', 'two', 'three']) {
    const { written } = new TextEncoder().encodeInto(line, bytes);
    worker.postMessage(written);
    await once(worker, 'message');
  }
  await worker.terminate();
} else {
  parentPort.on('message', (n) => {
    console.log(Buffer.from(workerData.slice(0, n)).toString());
    parentPort.postMessage('read');
  });
}
