import { readFile } from 'node:fs/promises';
import { parentPort } from 'node:worker_threads';

let index;

const operations = {
  async open({ file }) {
    index = JSON.parse(await readFile(file, 'utf8')); // race: no-read-before-ready
  },
  async locate({ postcode }) {
    parentPort.postMessage(index[postcode]); // race: no-read-before-ready
  },
};

parentPort.on('message', (request) => {
  operations[request.op](request).catch(console.error);
});
