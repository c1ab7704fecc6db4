import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const count = availableParallelism();
  const squares = new Float64Array(new SharedArrayBuffer(8 * 64));
  const exits = [];
  for (let id = 0; id < count; id++) {
    exits.push(once(new Worker(new URL(import.meta.url), { workerData: { squares, id } }), 'exit'));
  }
  for (let id = 0; id < count; id++) await exits[id];
  console.log(squares.join());
} else {
  workerData.squares[workerData.id] = workerData.id ** 2;
}
