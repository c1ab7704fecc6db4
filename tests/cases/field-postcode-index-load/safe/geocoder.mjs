import { readFile } from 'node:fs/promises';
import { parentPort } from 'node:worker_threads';

let index;

const operations = {
  async open({ file }) {
    index = readFile(file, 'utf8').then(JSON.parse);
  },
  async locate({ postcode }) {
    parentPort.postMessage((await index)[postcode]);
  },
};

parentPort.on('message', (request) => {
  operations[request.op](request).catch(console.error);
});
