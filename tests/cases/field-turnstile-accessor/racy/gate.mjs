import { workerData } from 'node:worker_threads';
import { Attendance } from './attendance.mjs';

const attendance = new Attendance(workerData.buffer);
for (let fan = 0; fan < workerData.queue; fan++) {
  attendance.admitted += 1; // race: no-non-atomic-read-modify-write
}
