import { Pool } from './pool.mjs';

const pool = new Pool(2);
const route = [[0, 0]];
const lengths = [];

for (const stop of [[3, 4], [6, 1], [9, 9], [2, 7], [0, 0]]) {
  route.push(stop);
  lengths.push(pool.submit(route));
}
console.log(await Promise.all(lengths));
process.exit(0);
