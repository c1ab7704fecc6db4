const enum State { Free, Held, Contended }

export function lock(heap: Int32Array, at: number): Disposable {
  let seen = Atomics.compareExchange(heap, at, State.Free, State.Held);
  if (seen !== State.Free) {
    if (seen !== State.Contended) seen = Atomics.exchange(heap, at, State.Contended);
    while (seen !== State.Free) {
      Atomics.wait(heap, at, State.Contended);
      seen = Atomics.exchange(heap, at, State.Contended);
    }
  }
  return {
    [Symbol.dispose]() {
      if (Atomics.sub(heap, at, 1) !== State.Held) {
        Atomics.store(heap, at, State.Free);
        Atomics.notify(heap, at, 1);
      }
    },
  };
}
