import { stat } from 'node:fs/promises';
import { parentPort } from 'node:worker_threads';

const REPLIED = 0;
const SIZE = 1;

parentPort.on('message', async ({ file, mailbox }) => {
  const size = await stat(file).then((info) => info.size, () => -1);
  Atomics.store(mailbox, SIZE, size);
  Atomics.store(mailbox, REPLIED, 1);
  Atomics.notify(mailbox, REPLIED);
});
