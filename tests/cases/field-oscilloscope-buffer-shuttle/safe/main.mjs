import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';

const { port1: scope, port2: probe } = new MessageChannel();
new Worker(new URL('./probe.mjs', import.meta.url), { workerData: { port: probe }, transferList: [probe] });

let trace = new Int16Array(1024);

async function sweep(frequency) {
  scope.postMessage({ frequency, buffer: trace.buffer }, [trace.buffer]);
  const [returned] = await once(scope, 'message');
  trace = new Int16Array(returned);
}

for (const frequency of [50, 440, 1000]) {
  trace.fill(0);
  await sweep(frequency);
  console.log(frequency, Math.max(...trace));
}
scope.close();
