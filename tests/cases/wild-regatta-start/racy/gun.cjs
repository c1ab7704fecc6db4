module.exports = function startingGun(buffer) {
  const fired = new Int32Array(buffer);
  return {
    listen() {
      while (!Atomics.load(fired, 0)) Atomics.wait(fired, 0, 0); // race: require-notify
    },
    fire() {
      Atomics.store(fired, 0, 1); // race: require-notify
      Atomics.notify(fired, 0, 1); // race: require-notify
    },
  };
};
