const { workerData } = require('node:worker_threads');

const { baked, trays } = workerData;

function waitForTray(tray) {
  for (let seen; (seen = Atomics.load(baked, 0)) < tray; ) {
    Atomics.wait(baked, 0, seen);
  }
}

for (let tray = 1; tray <= trays; tray++) {
  waitForTray(tray);
  console.log(`packed tray ${tray}`);
}
