import { once } from 'node:events';
import { parentPort, workerData as cues } from 'node:worker_threads';

let settings;
parentPort.on('message', (message) => {
  settings = message;
});

while (!settings) await once(parentPort, 'message');
const { offset } = settings;
parentPort.postMessage(cues.map((cue) => ({ ...cue, start: cue.start + offset })));
