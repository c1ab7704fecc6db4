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
    worker.postMessage({ id, method, params });
  });
}

const lessons = ['algebra', 'chemistry', 'drama'];
const rooms = new Map();
const assigned = await call('assign', { lessons, rooms });
for (const [lesson, room] of assigned) rooms.set(lesson, room);
for (const lesson of lessons) console.log(lesson, rooms.get(lesson));
await worker.terminate();
