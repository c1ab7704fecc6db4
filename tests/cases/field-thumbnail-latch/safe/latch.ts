export class CountDownLatch {
  constructor(readonly count: Int32Array) {}

  static of(parties: number): CountDownLatch {
    const count = new Int32Array(new SharedArrayBuffer(4));
    count[0] = parties;
    return new CountDownLatch(count);
  }

  countDown(): void {
    if (Atomics.sub(this.count, 0, 1) === 1) Atomics.notify(this.count, 0);
  }

  wait(): void {
    let left: number;
    while ((left = Atomics.load(this.count, 0)) > 0) Atomics.wait(this.count, 0, left);
  }
}
