const { parentPort, workerData } = require('node:worker_threads');

const { rain, totals, block, size } = workerData;
const days = rain.subarray(block * size, (block + 1) * size);

function total() {
  totals[block] = days.reduce((sum, mm) => sum + mm, 0);
}

function scan() {
  let running = 0;
  for (let earlier = 0; earlier < block; earlier++) running += totals[earlier];
  for (let day = 0; day < size; day++) {
    running += days[day];
    days[day] = running;
  }
}

parentPort.on('message', (phase) => {
  if (phase === 'total') total();
  else scan();
  parentPort.postMessage(phase);
});
