export function reading(state, body) {
  for (;;) {
    const readers = Atomics.load(state, 0);
    if (readers < 0) Atomics.wait(state, 0, readers);
    else if (Atomics.compareExchange(state, 0, readers, readers + 1) === readers) break;
  }
  try {
    return body();
  } finally {
    if (Atomics.sub(state, 0, 1) === 1) Atomics.notify(state, 0);
  }
}

export function writing(state, body) {
  let holders;
  while ((holders = Atomics.compareExchange(state, 0, 0, -1)) !== 0) Atomics.wait(state, 0, holders);
  try {
    return body();
  } finally {
    Atomics.store(state, 0, 0);
    Atomics.notify(state, 0);
  }
}
