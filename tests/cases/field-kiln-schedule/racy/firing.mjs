import { parentPort, workerData } from 'node:worker_threads';

const record = new DataView(workerData);
const ramp = record.getFloat32(0, true); // race: no-unsynchronized-write, no-read-before-ready
const peak = record.getFloat32(4, true); // race: no-unsynchronized-write, no-read-before-ready
parentPort.postMessage((peak - 20) / ramp);
