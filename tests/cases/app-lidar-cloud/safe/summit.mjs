import { parentPort } from 'node:worker_threads';

parentPort.once('message', ({ cloud, reply }) => {
  let highest = 0;
  for (let point = 1; point < cloud.length / 3; point++) {
    if (cloud[point * 3 + 2] > cloud[highest * 3 + 2]) highest = point;
  }
  reply.postMessage(highest);
});
