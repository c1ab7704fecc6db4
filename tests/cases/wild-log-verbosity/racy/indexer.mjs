import { parentPort, workerData } from 'node:worker_threads';
import { Settings } from './settings.mjs';

function wanted(name) {
  return !(Settings.skipHidden && name.startsWith('.')); // race: no-unshared-state
}
parentPort.postMessage(workerData.names.filter(wanted));
