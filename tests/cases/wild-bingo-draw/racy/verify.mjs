import { parentPort } from 'node:worker_threads';

parentPort.once('message', ({ balls, card, called }) => {
  const drawn = balls.subarray(0, called);
  parentPort.postMessage(card.every((number) => drawn.includes(number))); // race: no-unsynchronized-write
});
