module.exports = function semaphore(permits) {
  function acquire() {
    while (true) {
      const free = Atomics.load(permits, 0);
      if (free === 0) Atomics.wait(permits, 0, 0);
      else if (Atomics.compareExchange(permits, 0, free, free - 1) === free) return;
    }
  }

  function release() {
    Atomics.add(permits, 0, 1);
    Atomics.notify(permits, 0, 1);
  }

  return { acquire, release };
};
