module.exports = function startingGun(buffer) {
  const fired = new Int32Array(buffer);
  return {
    listen() {
      while (!Atomics.load(fired, 0)) Atomics.wait(fired, 0, 0);
    },
    fire() {
      Atomics.store(fired, 0, 1);
      Atomics.notify(fired, 0, Infinity);
    },
  };
};
