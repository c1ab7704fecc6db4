import { Worker } from 'node:worker_threads';
const board = [0, 0, 0];
const ai = new Worker(new URL('./worker.mjs', import.meta.url));
ai.postMessage(board);
ai.once('message', (move) => { console.log(board[move] === 0 ? 'legal' : 'taken', move); ai.terminate(); });
