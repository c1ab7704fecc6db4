import { parentPort, workerData } from 'node:worker_threads';

const settings: Float64Array = workerData.settings;
const principal = settings[0];
const monthly = settings[1] / 12;
parentPort?.postMessage((principal * monthly) / (1 - (1 + monthly) ** -300));
