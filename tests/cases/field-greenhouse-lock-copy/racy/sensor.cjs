const { workerData } = require('node:worker_threads');

const { bed, humidity } = workerData;
const guard = new Int32Array(workerData.guard); // race: no-ineffective-lock

function exclusively(action) {
  while (Atomics.exchange(guard, 0, 1) === 1); // race: no-ineffective-lock
  try {
    action();
  } finally {
    Atomics.store(guard, 0, 0);
  }
}

for (let reading = 0; reading < 1000; reading++) {
  exclusively(() => { // race: no-ineffective-lock
    humidity[0] += bed === 'east' ? 61.5 : 58.25; // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
}
