import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

function shuffle(balls) {
  for (let i = balls.length - 1; i > 0; i--) {
    const j = Math.floor(Math.random() * (i + 1));
    [balls[i], balls[j]] = [balls[j], balls[i]]; // race: no-unsynchronized-write
  }
}
const balls = new Uint8Array(new SharedArrayBuffer(75));
balls.forEach((_, i) => { balls[i] = i + 1; });
shuffle(balls);

const verifier = new Worker(new URL('./verify.mjs', import.meta.url));
verifier.postMessage({ balls, card: [4, 19, 33, 58, 71], called: 40 });
shuffle(balls); // race: no-unsynchronized-write
const [won] = await once(verifier, 'message');
console.log(won, balls[0]);
