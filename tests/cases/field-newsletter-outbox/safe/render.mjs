import { parentPort } from 'node:worker_threads';

parentPort.on('message', (recipients) => {
  for (const address of recipients) console.log(`To: ${address}`);
  parentPort.postMessage(recipients.length);
});
