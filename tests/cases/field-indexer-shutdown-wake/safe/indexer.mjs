import { workerData } from 'node:worker_threads';

const { closing, shard } = workerData;

console.log(`shard ${shard} is open`);
while (Atomics.load(closing, 0) === 0) {
  Atomics.wait(closing, 0, 0);
}
console.log(`shard ${shard} is flushed`);
