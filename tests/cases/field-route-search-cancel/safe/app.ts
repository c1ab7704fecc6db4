import * as Comlink from 'comlink';
import type { Planner } from './planner';

const planner = Comlink.wrap<Planner>(new Worker(new URL('./planner.ts', import.meta.url), { type: 'module' }));
const cancelled = new Uint8Array(new SharedArrayBuffer(1));

document.querySelector('#cancel')!.addEventListener('click', () => {
  Atomics.store(cancelled, 0, 1);
});

planner.cheapest(5_000_000, cancelled).then((cost) => {
  document.querySelector('#cost')!.textContent = cost.toFixed(1);
});
