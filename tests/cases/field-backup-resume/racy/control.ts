const enum Slot { Running, Copied }

export class JobControl {
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
  }

  resume(): void {
    Atomics.store(this.cells, Slot.Running, 1); // race: require-notify
    Atomics.notify(this.cells, Slot.Copied); // race: require-notify
  }

  checkpoint(): number {
    while (!Atomics.load(this.cells, Slot.Running)) Atomics.wait(this.cells, Slot.Running, 0); // race: require-notify
    return Atomics.add(this.cells, Slot.Copied, 1);
  }
}
