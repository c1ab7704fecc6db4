import { parentPort } from 'node:worker_threads';
const maps = [new Map(), new Map()];
let live = 0;
parentPort.on('message', (m) => {
  if (m.type === 'begin') maps[1 - live].clear();
  else if (m.type === 'chunk') for (const [k, v] of m.rows) maps[1 - live].set(k, v);
  else if (m.type === 'commit') live = 1 - live;
  else parentPort.postMessage(maps[live].get(m.key));
});
