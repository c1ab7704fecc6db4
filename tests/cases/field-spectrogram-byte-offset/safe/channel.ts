import { parentPort, workerData } from 'node:worker_threads';

const { buffer, channel, bins } = workerData as { buffer: SharedArrayBuffer; channel: number; bins: number };
const spectrum = new Float32Array(buffer, channel * bins * Float32Array.BYTES_PER_ELEMENT, bins);

const magnitudes: number[] = [];
for (let bin = 0; bin < bins; bin++) {
  magnitudes.push(1 / (1 + Math.abs(bin - 40 * (channel + 1))));
}
spectrum.set(magnitudes);
parentPort!.postMessage(channel);
