import { workerData } from 'node:worker_threads';
import { Outcome } from './outcome.js';

const { file, tally } = workerData as { file: string; tally: Int32Array };
const { tests } = await import(file);

for (const test of tests) {
  if (test.skip) {
    Atomics.add(tally, Outcome.Skipped, 1); // race: valid-atomics
    continue;
  }
  const passed = await test.run().then(() => true, () => false);
  Atomics.add(tally, passed ? Outcome.Passed : Outcome.Failed, 1);
}
