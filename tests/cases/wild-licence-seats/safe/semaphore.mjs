export class Semaphore {
  constructor(free) {
    this.free = free;
  }
  take() {
    for (;;) {
      const seats = Atomics.load(this.free, 0);
      if (seats === 0) Atomics.wait(this.free, 0, 0);
      else if (Atomics.compareExchange(this.free, 0, seats, seats - 1) === seats) return;
    }
  }
  give() {
    Atomics.add(this.free, 0, 1);
    Atomics.notify(this.free, 0, 1);
  }
}
