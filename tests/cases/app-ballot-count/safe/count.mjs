import Piscina from 'piscina';

const pool = new Piscina({ filename: new URL('./station.mjs', import.meta.url).href, minThreads: 4 });

export async function count(stations, candidates) {
  const totals = new Uint32Array(new SharedArrayBuffer(candidates * 4));
  const latch = new Int32Array(new SharedArrayBuffer(4));
  await Promise.all(stations.map((ballots) => pool.run({ ballots, totals, latch })));
  return Array.from(totals);
}
