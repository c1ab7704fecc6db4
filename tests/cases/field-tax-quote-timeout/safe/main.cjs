const { Worker } = require('node:worker_threads');

function taxFor(cents) {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const tax = new Int32Array(new SharedArrayBuffer(4));
  new Worker(require.resolve('./assessor.cjs'), { workerData: { done, tax, cents } });
  if (Atomics.wait(done, 0, 0, 2000) === 'timed-out') {
    throw new Error('the assessor did not answer');
  }
  return tax[0];
}

const subtotal = 12_900;
console.log('to pay', subtotal + taxFor(subtotal));
