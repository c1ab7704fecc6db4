export function reading(state, body) {
  for (;;) {
    const readers = Atomics.load(state, 0);
    if (readers >= 0 && Atomics.compareExchange(state, 0, readers, readers + 1) === readers) break;
  }
  try {
    return body();
  } finally {
    Atomics.sub(state, 0, 1);
  }
}

export function writing(state, body) {
  while (Atomics.compareExchange(state, 0, 0, -1) !== 0);
  try {
    return body();
  } finally {
    Atomics.store(state, 0, 0);
  }
}
