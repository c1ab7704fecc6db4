const MUTEX = 0;
const CHANGES = 1;

export class Monitor {
  constructor(words) {
    this.words = words;
  }

  enter() {
    while (Atomics.compareExchange(this.words, MUTEX, 0, 1) !== 0) Atomics.wait(this.words, MUTEX, 1);
  }

  exit() {
    Atomics.store(this.words, MUTEX, 0);
    Atomics.notify(this.words, MUTEX, 1);
  }

  wait() {
    const changes = Atomics.load(this.words, CHANGES);
    this.exit();
    Atomics.wait(this.words, CHANGES, changes);
    this.enter();
  }

  broadcast() {
    Atomics.add(this.words, CHANGES, 1);
    Atomics.notify(this.words, CHANGES);
  }
}
