self.addEventListener('message', (event) => {
  const { signals, seed } = event.data;
  const interrupted = () => signals[0] === 1; // race: no-plain-busy-wait
  let line = seed;
  let best = 0;
  do { // race: no-plain-busy-wait
    line = (line * 48271) % 2147483647;
    best = Math.max(best, line);
  } while (!interrupted()); // race: no-plain-busy-wait
  self.postMessage(best);
});
