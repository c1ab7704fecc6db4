import { Worker } from 'node:worker_threads';

const ROOMS = ['lobby', 'terrace', 'bar'];
const tracks = new Uint16Array(new SharedArrayBuffer(2 * 200));
tracks.forEach((_, i) => (tracks[i] = 1000 + i));

for (const room of ROOMS) {
  new Worker(new URL('./room.js', import.meta.url), { workerData: { tracks } })
    .on('error', console.error)
    .on('message', (queue: number[]) => console.log(room, queue));
}
