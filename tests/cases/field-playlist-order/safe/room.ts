import { parentPort, workerData } from 'node:worker_threads';
import { shuffled } from './random.js';

const { tracks } = workerData as { tracks: Uint16Array };
const order = shuffled(tracks.slice(0, 100));
parentPort!.postMessage(Array.from(order));
