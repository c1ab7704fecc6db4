import { parentPort } from 'node:worker_threads';
parentPort.on('message', (board) => {
  let best = 0;
  for (let i = 0; i < 3; i++) { if (board[i]) continue; board[i] = 1; if (board[1]) best = i; board[i] = 0; }
  parentPort.postMessage(best);
});
