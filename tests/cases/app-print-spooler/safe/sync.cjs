const MUTEX = 0;
const SIGNALS = 1;

function lock(sync) {
  while (Atomics.compareExchange(sync, MUTEX, 0, 1) !== 0) Atomics.wait(sync, MUTEX, 1);
}

function unlock(sync) {
  Atomics.store(sync, MUTEX, 0);
  Atomics.notify(sync, MUTEX, 1);
}

function awaitSignal(sync) {
  const seen = Atomics.load(sync, SIGNALS);
  unlock(sync);
  Atomics.wait(sync, SIGNALS, seen);
  lock(sync);
}

function broadcast(sync) {
  Atomics.add(sync, SIGNALS, 1);
  Atomics.notify(sync, SIGNALS);
}

module.exports = { lock, unlock, awaitSignal, broadcast };
