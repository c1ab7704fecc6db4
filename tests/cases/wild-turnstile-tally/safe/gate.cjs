const { workerData } = require('node:worker_threads');
const { Attendance } = require('./attendance.cjs');

const attendance = new Attendance(workerData.memory);
workerData.scans.forEach((stand) => attendance.admit(stand));
