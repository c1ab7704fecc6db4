const { workerData } = require('node:worker_threads');

const { bed, humidity } = workerData;
const guard = new Int32Array(workerData.guard);

function exclusively(action) {
  while (Atomics.exchange(guard, 0, 1) === 1);
  try {
    action();
  } finally {
    Atomics.store(guard, 0, 0);
  }
}

for (let reading = 0; reading < 1000; reading++) {
  exclusively(() => {
    humidity[0] += bed === 'east' ? 61.5 : 58.25;
  });
}
