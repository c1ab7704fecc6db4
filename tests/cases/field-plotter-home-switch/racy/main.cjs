const { Worker } = require('node:worker_threads');

const registers = new SharedArrayBuffer(16);
const motion = new Worker(require.resolve('./motion.cjs'), { workerData: registers });
new Worker(require.resolve('./sensor.cjs'), { workerData: registers });
motion.once('message', (steps) => console.log(`homed after ${steps} steps`));
