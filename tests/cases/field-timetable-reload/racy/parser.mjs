import { parentPort } from 'node:worker_threads';

parentPort.on('message', ({ sheet, edition }) => {
  const id = `stop-${edition}`;
  parentPort.postMessage(sheet === 'stops' ? [[id, { name: 'Harbour' }]] : [['tram', id]]);
});
