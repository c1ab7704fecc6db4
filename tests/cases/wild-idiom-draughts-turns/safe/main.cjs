const { Worker, isMainThread, workerData } = require('node:worker_threads');

function play({ turn, score, me }) {
  const other = 1 - me;
  for (let move = 0; move < 20; move++) {
    while (Atomics.load(turn, 0) !== me) Atomics.wait(turn, 0, other);
    score[0] += me === 0 ? move : -move;
    score[1]++;
    Atomics.store(turn, 0, other);
    Atomics.notify(turn, 0);
  }
}

if (isMainThread) {
  const turn = new Int32Array(new SharedArrayBuffer(4));
  const score = new Int32Array(new SharedArrayBuffer(8));
  let playing = 2;
  for (const me of [0, 1]) {
    new Worker(__filename, { workerData: { turn, score, me } }).on('exit', () => {
      if (--playing === 0) console.log(score[0], 'after', score[1], 'moves');
    });
  }
} else {
  play(workerData);
}
