import { parentPort } from 'node:worker_threads';

const methods = {
  assign({ lessons, rooms }) {
    lessons.forEach((lesson, n) => rooms.set(lesson, `B${101 + n}`));
    return rooms;
  },
};

parentPort.on('message', ({ id, method, params }) => {
  parentPort.postMessage({ id, result: methods[method](params) });
});
