import { availableParallelism } from 'node:os';
import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const count = availableParallelism();
  const squares = new Float64Array(new SharedArrayBuffer(8 * 64));
  let ended = 0;
  for (let id = 0; id < count; id++) {
    new Worker(new URL(import.meta.url), { workerData: { squares, id } }).on('exit', () => ended++);
  }
  const timer = setInterval(() => {
    if (ended < count) return;
    clearInterval(timer);
    console.log(squares.join());
  }, 5);
} else {
  workerData.squares[workerData.id] = workerData.id ** 2;
}
