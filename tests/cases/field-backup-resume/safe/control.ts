const enum Slot { Running, Copied }

export class JobControl {
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
  }

  resume(): void {
    Atomics.store(this.cells, Slot.Running, 1);
    Atomics.notify(this.cells, Slot.Running);
  }

  checkpoint(): number {
    while (!Atomics.load(this.cells, Slot.Running)) Atomics.wait(this.cells, Slot.Running, 0);
    return Atomics.add(this.cells, Slot.Copied, 1);
  }
}
