import { Worker } from 'node:worker_threads';

const districts = [41_000, 9_000, 77_000];
const ayes = new Uint32Array(new SharedArrayBuffer(districts.length * 4));

function count(ballots: number, district: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const teller = new Worker(new URL('./teller.js', import.meta.url), { workerData: { ayes, ballots, district } });
    teller.once('error', reject);
    teller.once('exit', () => resolve());
  });
}

const counts = districts.map(count);
await Promise.race(counts); // race: no-read-before-ready
console.log(ayes.reduce((sum, votes) => sum + votes, 0)); // race: no-read-before-ready, no-unsynchronized-write
