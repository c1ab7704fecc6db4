const { Worker } = require('node:worker_threads');
const { Attendance } = require('./attendance.cjs');

function replay(gates, done) {
  const attendance = new Attendance(new SharedArrayBuffer(4 * 4));
  let open = gates.length;
  gates.forEach((scans) => {
    new Worker(require.resolve('./gate.cjs'), { workerData: { scans, memory: attendance.memory } })
      .on('exit', () => {
        if (--open === 0) done(attendance);
      });
  });
}
replay([[0, 1, 1, 3], [1, 2, 0], [3, 3, 1]], (a) => console.log(a.inStand(1)));
