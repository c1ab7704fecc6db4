const { once } = require('node:events');
const { Worker, isMainThread, workerData } = require('node:worker_threads');

const NEXT_TICKET = 0;
const NOW_SERVING = 1;

function ringUp({ counter, takings }, price) {
  const ticket = Atomics.add(counter, NEXT_TICKET, 1);
  for (;;) {
    const serving = Atomics.load(counter, NOW_SERVING);
    if (serving === ticket) break;
    Atomics.wait(counter, NOW_SERVING, serving);
  }
  takings[0] += price;
  takings[1] = Math.max(takings[1], price);
  Atomics.store(counter, NOW_SERVING, ticket + 1);
  Atomics.notify(counter, NOW_SERVING);
}

if (isMainThread) {
  const shop = {
    counter: new Int32Array(new SharedArrayBuffer(8)),
    takings: new Float64Array(new SharedArrayBuffer(16)),
  };
  const tills = [1, 2, 3].map(() => once(new Worker(__filename, { workerData: shop }), 'exit'));
  Promise.all(tills).then(() => console.log(shop.takings));
} else {
  for (let sale = 0; sale < 1000; sale++) ringUp(workerData, 2.5 + (sale % 9));
}
