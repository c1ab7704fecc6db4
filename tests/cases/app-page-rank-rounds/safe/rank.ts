import { once } from 'node:events';
import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { Barrier } from './barrier.js';

const PARTIES = 3;
const links = [[1, 2], [2], [0], [0, 2], [3, 5], [4]];
const floats = () => new Float64Array(new SharedArrayBuffer(links.length * 8));

if (isMainThread) {
  const shared = { rank: floats().fill(1), outflow: floats(), cells: new Int32Array(new SharedArrayBuffer(8)) };
  const exits = [];
  for (let id = 0; id < PARTIES; id++) {
    exits.push(once(new Worker(new URL(import.meta.url), { workerData: { ...shared, id } }), 'exit'));
  }
  await Promise.all(exits);
  console.log(shared.rank);
} else {
  const { rank, outflow, cells, id } = workerData;
  const barrier = new Barrier(cells, PARTIES);
  for (let round = 0; round < 20; round++) {
    for (let page = id; page < links.length; page += PARTIES) outflow[page] = rank[page] / links[page].length;
    barrier.meet();
    for (let page = id; page < links.length; page += PARTIES) {
      rank[page] = 0.15;
      links.forEach((targets, from) => {
        if (targets.includes(page)) rank[page] += 0.85 * outflow[from];
      });
    }
    barrier.meet();
  }
}
