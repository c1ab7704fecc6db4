const { Worker } = require('node:worker_threads');

const printer = new Int32Array(new SharedArrayBuffer(4));
for (const parcel of ['A17', 'B02', 'C44', 'D09']) {
  new Worker(require.resolve('./print.cjs'), { workerData: { printer, parcel } });
}
