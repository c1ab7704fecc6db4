const { once } = require('node:events');
const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const guard = new SharedArrayBuffer(4);
const humidity = new Float64Array(new SharedArrayBuffer(8));

const sensors = ['east', 'west'].map((bed) => new Worker(join(__dirname, 'sensor.cjs'), {
  workerData: { bed, humidity, guard },
}));

Promise.all(sensors.map((sensor) => once(sensor, 'exit'))).then(() => console.log(humidity[0] / 2000));
