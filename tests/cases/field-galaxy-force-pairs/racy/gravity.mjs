import { workerData } from 'node:worker_threads';

const SOFTENING = 0.01;
const { position, force, lane, lanes } = workerData;

function pull(gap) {
  return gap / (Math.abs(gap) ** 3 + SOFTENING);
}

for (let star = lane; star < position.length; star += lanes) {
  for (let other = star + 1; other < position.length; other++) {
    const amount = pull(position[other] - position[star]);
    force[star] += amount; // race: no-non-atomic-read-modify-write
    force[other] -= amount; // race: no-non-atomic-read-modify-write
  }
}
