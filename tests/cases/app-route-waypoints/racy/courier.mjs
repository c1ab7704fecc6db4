import { Pool } from './pool.mjs';

const pool = new Pool(2);
const route = [[0, 0]];
const lengths = [];

for (const stop of [[3, 4], [6, 1], [9, 9], [2, 7], [0, 0]]) {
  route.push(stop); // race: no-unsafe-map-publication
  lengths.push(pool.submit(route)); // race: no-unsafe-map-publication
}
console.log(await Promise.all(lengths));
process.exit(0);
