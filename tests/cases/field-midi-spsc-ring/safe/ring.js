const CAPACITY = 64;

export const allocate = () => new SharedArrayBuffer(8 + CAPACITY);

export function attach(storage) {
  const written = new Uint32Array(storage, 0, 1);
  const taken = new Uint32Array(storage, 4, 1);
  const notes = new Uint8Array(storage, 8);
  return {
    offer(note) {
      const at = Atomics.load(written, 0);
      const next = (at + 1) % CAPACITY;
      if (next === Atomics.load(taken, 0)) return false;
      notes[at] = note;
      Atomics.store(written, 0, next);
      return true;
    },
    *drain() {
      const end = Atomics.load(written, 0);
      for (let at = Atomics.load(taken, 0); at !== end; at = (at + 1) % CAPACITY) yield notes[at];
      Atomics.store(taken, 0, end);
    },
  };
}
