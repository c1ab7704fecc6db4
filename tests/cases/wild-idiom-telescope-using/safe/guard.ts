export function hold(word: Int32Array): Disposable {
  while (Atomics.compareExchange(word, 0, 0, 1) !== 0) Atomics.wait(word, 0, 1);
  return {
    [Symbol.dispose]() {
      Atomics.store(word, 0, 0);
      Atomics.notify(word, 0, 1);
    },
  };
}
