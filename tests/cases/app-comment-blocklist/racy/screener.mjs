import { getEnvironmentData, parentPort } from 'node:worker_threads';

const banned = getEnvironmentData('banned'); // race: no-unsafe-map-publication

parentPort.on('message', ({ id, text }) => {
  const words = text.toLowerCase().split(/\W+/);
  parentPort.postMessage({ id, allowed: !words.some((word) => banned.has(word)) }); // race: no-unsafe-map-publication
});
