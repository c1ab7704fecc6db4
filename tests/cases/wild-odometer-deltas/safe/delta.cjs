const { workerData } = require('node:worker_threads');

const { readings, trips, from, to } = workerData;
for (let i = from; i < to; i++) {
  trips[i] = readings[i + 1] - readings[i];
}
