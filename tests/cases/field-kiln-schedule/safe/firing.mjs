import { parentPort, workerData } from 'node:worker_threads';

const record = new DataView(workerData);
const ramp = record.getFloat32(0, true);
const peak = record.getFloat32(4, true);
parentPort.postMessage((peak - 20) / ramp);
