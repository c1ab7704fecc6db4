export const latch = new Int32Array(new SharedArrayBuffer(4)); // race: no-ineffective-lock

export function synchronized(cell, body) {
  while (Atomics.exchange(cell, 0, 1) !== 0) Atomics.wait(cell, 0, 1); // race: no-ineffective-lock
  try {
    body();
  } finally {
    Atomics.store(cell, 0, 0);
    Atomics.notify(cell, 0, 1);
  }
}
