let word;
exports.attach = (buffer) => { word = new Int32Array(buffer); };

exports.guarded = (action) => {
  while (Atomics.exchange(word, 0, 1) === 1) Atomics.wait(word, 0, 1);
  try {
    return action();
  } finally {
    Atomics.store(word, 0, 0);
    Atomics.notify(word, 0);
  }
};
