import { parentPort, workerData } from 'node:worker_threads';
import { createHash } from 'node:crypto';
import { Round } from './round.js';

const { round, first, stride } = workerData;
const state = round[0]; // race: no-plain-busy-wait

let nonce = first;
while (state === Round.Open) { // race: no-plain-busy-wait
  const digest = createHash('sha256').update(`block:${nonce}`).digest('hex');
  if (digest.startsWith('00000')) parentPort!.postMessage(nonce);
  nonce += stride;
}
