import { parentPort, workerData } from 'node:worker_threads';
import { shuffled } from './random.js';

const { tracks } = workerData as { tracks: Uint16Array };
const order = shuffled(tracks.subarray(0, 100)); // race: no-unsynchronized-write
parentPort!.postMessage(Array.from(order)); // race: no-unsynchronized-write
