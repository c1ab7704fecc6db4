import { workerData } from 'node:worker_threads';

const { claimed, answer, lane } = workerData;
const hasCheckDigits = (code) => code % 97 === 1;

for (let code = 100000 + lane; code < 999999; code += 3) {
  if (Atomics.load(claimed, 0) !== 0) break;
  if (!hasCheckDigits(code)) continue;
  if (Atomics.compareExchange(claimed, 0, 0, 1) === 0) {
    answer[0] = code;
    answer[1] = lane;
  }
  break;
}
