const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');

const FREE = 0;

function reserve(seats, seat, buyer) {
  return Atomics.compareExchange(seats, seat, FREE, buyer) === FREE;
}

function openOffices(wishes) {
  const seats = new Int32Array(new SharedArrayBuffer(4 * 120));
  wishes.forEach((wanted, i) => {
    const office = new Worker(__filename, { workerData: { seats, wanted, buyer: i + 1 } });
    office.on('message', (sold) => console.log(`buyer ${i + 1}`, sold));
  });
}

if (isMainThread) {
  openOffices([[10, 11, 12], [12, 13], [11, 40]]);
} else {
  const { seats, wanted, buyer } = workerData;
  parentPort.postMessage(wanted.filter((seat) => reserve(seats, seat, buyer)));
}
