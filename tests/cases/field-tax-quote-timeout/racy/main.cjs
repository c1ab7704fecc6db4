const { Worker } = require('node:worker_threads');

function taxFor(cents) {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const tax = new Int32Array(new SharedArrayBuffer(4));
  new Worker(require.resolve('./assessor.cjs'), { workerData: { done, tax, cents } });
  Atomics.wait(done, 0, 0, 2000); // race: require-wait-loop
  return tax[0]; // race: require-wait-loop, no-read-before-ready, no-unsynchronized-write
}

const subtotal = 12_900;
console.log('to pay', subtotal + taxFor(subtotal));
