const { Worker } = require('node:worker_threads');

const raw = [12, 48, 9, 31, 220, 14, 17];
const samples = new Float64Array(new SharedArrayBuffer(raw.length * 8));
samples.set(raw);
const median = new Worker(`${__dirname}/median.cjs`, { workerData: samples });
const jitter = new Worker(`${__dirname}/jitter.cjs`, { workerData: samples });
median.on('message', (ms) => console.log('median', ms));
jitter.on('message', (ms) => console.log('jitter', ms));
