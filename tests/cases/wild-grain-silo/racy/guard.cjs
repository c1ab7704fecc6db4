const word = new Int32Array(new SharedArrayBuffer(4)); // race: no-ineffective-lock, no-unshared-state

exports.guarded = (action) => {
  while (Atomics.exchange(word, 0, 1) === 1) Atomics.wait(word, 0, 1); // race: no-ineffective-lock
  try {
    return action();
  } finally {
    Atomics.store(word, 0, 0);
    Atomics.notify(word, 0);
  }
};
