import { parentPort, workerData as cues } from 'node:worker_threads';

let settings;
parentPort.on('message', (message) => {
  settings = message; // race: no-read-before-ready
});

const { offset } = settings; // race: no-read-before-ready
parentPort.postMessage(cues.map((cue) => ({ ...cue, start: cue.start + offset })));
