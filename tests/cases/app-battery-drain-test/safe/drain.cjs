const { Worker } = require('node:worker_threads');

const seconds = Number(process.argv[2] ?? 5);
const running = new Int32Array(new SharedArrayBuffer(4));
running[0] = 1;

const burner = new Worker(
  `
  const { parentPort, workerData: running } = require('node:worker_threads');

  let rounds = 0;
  let heat = 0;
  while (Atomics.load(running, 0) === 1) {
    heat += Math.sqrt(rounds++);
  }
  parentPort.postMessage({ rounds, heat });
  `,
  { eval: true, workerData: running },
);

burner.on('message', ({ rounds }) => {
  console.log(`${Math.round(rounds / seconds)} rounds a second`);
});

setTimeout(() => Atomics.store(running, 0, 0), seconds * 1000);
