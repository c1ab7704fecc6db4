import { Worker } from 'node:worker_threads';
import { Attendance } from './attendance.mjs';

const attendance = new Attendance(new SharedArrayBuffer(4));
let open = 0;
for (const queue of [12000, 9000, 15000]) {
  open++;
  new Worker(new URL('./gate.mjs', import.meta.url), { workerData: { buffer: attendance.buffer, queue } })
    .on('exit', () => {
      if (--open === 0) console.log(attendance.admitted);
    });
}
