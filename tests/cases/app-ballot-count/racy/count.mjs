import Piscina from 'piscina';

const pool = new Piscina({ filename: new URL('./station.mjs', import.meta.url).href, minThreads: 4 });

export async function count(stations, candidates) {
  const totals = new Uint32Array(new SharedArrayBuffer(candidates * 4));
  await Promise.all(stations.map((ballots) => pool.run({ ballots, totals })));
  return Array.from(totals);
}
