const { workerData } = require('node:worker_threads');

const { baked, trays } = workerData;

function waitForTray(tray) {
  while (Atomics.load(baked, 0) < tray) { // race: require-wait-loop
    Atomics.wait(baked, 0, Atomics.load(baked, 0)); // race: require-wait-loop
  }
}

for (let tray = 1; tray <= trays; tray++) {
  waitForTray(tray);
  console.log(`packed tray ${tray}`);
}
