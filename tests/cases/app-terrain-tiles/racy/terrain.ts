import TileWorker from './tile.worker?worker';

const TILE = 128;
const SIDE = 2 * TILE;

export async function buildTerrain(): Promise<Float32Array> {
  const heights = new Float32Array(new SharedArrayBuffer(SIDE * SIDE * 4));
  const jobs: Promise<unknown>[] = [];
  for (let row = 0; row < 2; row++) {
    for (let column = 0; column < 2; column++) {
      const worker = new TileWorker();
      jobs.push(new Promise((resolve) => (worker.onmessage = resolve)));
      worker.postMessage({ heights, side: SIDE, left: column * TILE, top: row * TILE, size: TILE });
    }
  }
  await Promise.all(jobs);
  return heights;
}
