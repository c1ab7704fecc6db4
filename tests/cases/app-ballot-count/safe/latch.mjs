export function synchronized(cell, body) {
  while (Atomics.exchange(cell, 0, 1) !== 0) Atomics.wait(cell, 0, 1);
  try {
    body();
  } finally {
    Atomics.store(cell, 0, 0);
    Atomics.notify(cell, 0, 1);
  }
}
