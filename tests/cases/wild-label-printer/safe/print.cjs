const { workerData } = require('node:worker_threads');
const { writeSync } = require('node:fs');

const { printer, parcel } = workerData;
const IDLE = 0;
const BUSY = 1;

function claim() {
  while (Atomics.compareExchange(printer, 0, IDLE, BUSY) !== IDLE) {
    Atomics.wait(printer, 0, BUSY);
  }
}
function vacate() {
  Atomics.store(printer, 0, IDLE);
  Atomics.notify(printer, 0);
}

claim();
for (const line of ['^XA', `^FD${parcel}^FS`, '^XZ']) writeSync(1, `${line}\n`);
vacate();
