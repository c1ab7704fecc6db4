const { Worker, isMainThread, workerData } = require('node:worker_threads');

const N = 64;
const THREADS = 2;
const matrix = () => new Float64Array(new SharedArrayBuffer(N * N * 8));

function multiply({ demand, supply, product, rank }) {
  const lo = (rank * N) / THREADS;
  const hi = lo + N / THREADS;
  for (let i = lo; i < hi; i++) {
    for (let k = 0; k < N; k++) {
      for (let j = 0; j < N; j++) {
        product[i * N + j] += demand[i * N + k] * supply[k * N + j];
      }
    }
  }
}

if (isMainThread) {
  const model = { demand: matrix().fill(0.5), supply: matrix().fill(2), product: matrix() };
  let finished = 0;
  for (let rank = 0; rank < THREADS; rank++) {
    new Worker(__filename, { workerData: { ...model, rank } }).on('exit', () => {
      finished += 1;
      if (finished === THREADS) console.log(model.product[0]);
    });
  }
} else {
  multiply(workerData);
}
