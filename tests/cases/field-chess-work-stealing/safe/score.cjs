const { workerData } = require('node:worker_threads');

const { cursors, scores, me, perThread } = workerData;

function claim(owner) {
  const taken = Atomics.add(cursors, owner, 1);
  return taken < perThread ? owner * perThread + taken : -1;
}

for (let hop = 0; hop < cursors.length; hop++) {
  const victim = (me + hop) % cursors.length;
  let position;
  while ((position = claim(victim)) !== -1) {
    scores[position] = (position * 37) % 200;
    scores[position] -= 100;
  }
}
