const { once } = require('node:events');
const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const scratch = Buffer.from(new SharedArrayBuffer(256));
const printer = new Worker(join(__dirname, 'printer.cjs'), { workerData: scratch.buffer });

function* labels(count) {
  for (let parcel = 1; parcel <= count; parcel++) yield `PARCEL ${parcel} OF ${count}`;
}

async function printAll() {
  for (const label of labels(12)) {
    const length = scratch.write(label, 'latin1');
    printer.postMessage(length);
    await once(printer, 'message');
  }
  printer.postMessage(0);
}

printAll();
