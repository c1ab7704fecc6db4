import { parentPort, workerData } from 'node:worker_threads';

const { position, velocity, first, end } = workerData;

function accelerate() {
  for (let body = first; body < end; body++) {
    for (let other = 0; other < position.length; other++) {
      const gap = position[other] - position[body];
      velocity[body] += gap / (Math.abs(gap) ** 3 + 1);
    }
  }
}

function move() {
  for (let body = first; body < end; body++) position[body] += velocity[body];
}

parentPort.on('message', (order) => {
  if (order === 'accelerate') accelerate();
  else move();
  parentPort.postMessage('done');
});
