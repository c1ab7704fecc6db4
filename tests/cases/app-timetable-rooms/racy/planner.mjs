import { Worker } from 'node:worker_threads';

const worker = new Worker(new URL('./solver.mjs', import.meta.url));
const pending = new Map();
let nextId = 0;

worker.on('message', ({ id, result }) => {
  pending.get(id)(result);
  pending.delete(id);
});

function call(method, params) {
  return new Promise((resolve) => {
    const id = nextId++;
    pending.set(id, resolve);
    worker.postMessage({ id, method, params }); // race: no-unsafe-map-publication
  });
}

const lessons = ['algebra', 'chemistry', 'drama'];
const rooms = new Map();
await call('assign', { lessons, rooms }); // race: no-unsafe-map-publication
for (const lesson of lessons) console.log(lesson, rooms.get(lesson)); // race: no-unsafe-map-publication
await worker.terminate();
