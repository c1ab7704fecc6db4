// In each twin the same two updates are ordered, or kept apart.
import { threads } from '../rules/programs.js';
import { findsLostUpdates } from './table.js';

const ADD = 'Atomics.add(hits, 0, 1);';
const program = (main, worker) => threads({ shared: 'hits sync', main, worker });
const swapped = (first, second) => [`${first} ${second}`, `${second} ${first}`];

const BARRIER = `function meet() {
  const round = Atomics.load(sync, 1);
  if (Atomics.add(sync, 0, 1) === 1) { Atomics.store(sync, 0, 0); Atomics.add(sync, 1, 1); Atomics.notify(sync, 1); }
  else while (Atomics.load(sync, 1) === round) Atomics.wait(sync, 1, round);
}`;

findsLostUpdates('order', {
  start: [program(`start(); ${ADD}`, '«hits[0]++»;'), swapped('start();', ADD)],
  message: [
    program(
      `const worker = start(); worker.postMessage(0); ${ADD}`,
      "parentPort.on('message', () => { «hits[0]++»; });",
    ),
    swapped('worker.postMessage(0);', ADD),
  ],
  exit: [
    program(`const worker = start(); ${ADD} await once(worker, 'exit');`, '«hits[0]++»;'),
    swapped(ADD, "await once(worker, 'exit');"),
  ],
  'an awaited task': [
    program(
      `import Piscina from 'piscina';\nconst task = new Piscina({ filename: new URL('./worker.mjs', import.meta.url).href, workerData: { hits } }).run(); ${ADD} await task;`,
      'export default () => { «hits[0]++»; };',
    ),
    swapped(ADD, 'await task;'),
  ],
  'atomic publication': [
    program(`start(); Atomics.store(sync, 0, 1); ${ADD}`, 'while (Atomics.load(sync, 0) === 0); «hits[0]++»;'),
    swapped('Atomics.store(sync, 0, 1);', ADD),
  ],
  'a lock': [
    program('start(0); start(1);', 'lock(sync); unlock(sync); «hits[0]++»;'),
    swapped('unlock(sync);', 'hits[0]++;'),
  ],
  'a barrier': [
    program('start(0); start(1);', `${BARRIER}\nAtomics.add(hits, id, 1); «hits[1 - id]++»; meet();`),
    swapped('hits[1 - id]++;', 'meet();'),
  ],
  'an owned range': [
    program('start(0); start(1);', 'for (let i = id * 3; i <= id * 3 + 3; i++) «hits[i]++»;'),
    ['<=', '<'],
  ],
  'an owned stride': [
    program('start(0); start(1);', 'for (let i = id; i < hits.length; i += 1) «hits[i]++»;'),
    ['+= 1', '+= 2'],
  ],
});
