import { parentPort, workerData } from 'node:worker_threads';
import { Settings } from './settings.mjs';

Settings.skipHidden = workerData.skipHidden;
function wanted(name) {
  return !(Settings.skipHidden && name.startsWith('.'));
}
parentPort.postMessage(workerData.names.filter(wanted));
