export class Barrier {
  constructor(private readonly cells: Int32Array, private readonly parties: number) {}

  meet(): void {
    const generation = Atomics.load(this.cells, 1);
    if (Atomics.add(this.cells, 0, 1) === this.parties - 1) {
      Atomics.store(this.cells, 0, 0);
      Atomics.add(this.cells, 1, 1);
      Atomics.notify(this.cells, 1);
      return;
    }
    while (Atomics.load(this.cells, 1) === generation) Atomics.wait(this.cells, 1, generation);
  }
}
