self.addEventListener('message', (event) => {
  const { signals, seed } = event.data;
  const interrupted = () => Atomics.load(signals, 0) === 1;
  let line = seed;
  let best = 0;
  do {
    line = (line * 48271) % 2147483647;
    best = Math.max(best, line);
  } while (!interrupted());
  self.postMessage(best);
});
