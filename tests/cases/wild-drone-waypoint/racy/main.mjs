import { Worker } from 'node:worker_threads';

const header = new Int32Array(new SharedArrayBuffer(4));
const route = new Float32Array(new SharedArrayBuffer(4 * 3 * 2));
const waypoint = (n) => route.subarray(n * 3, n * 3 + 3);
function clearObstacle(point) {
  point[2] = 120; // race: no-unsafe-map-publication, no-unsynchronized-write
}
new Worker(new URL('./autopilot.mjs', import.meta.url), { workerData: { header, route } }).on('message', console.log);
route.set([0, 0, 30, 50, 80, 30]);
Atomics.store(header, 0, 2); // race: no-unsafe-map-publication
Atomics.notify(header, 0);
clearObstacle(waypoint(1)); // race: no-unsafe-map-publication, no-unsynchronized-write
