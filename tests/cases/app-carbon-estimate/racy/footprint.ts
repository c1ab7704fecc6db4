export class Footprint {
  readonly #total: Float64Array;

  constructor(memory: SharedArrayBuffer) {
    this.#total = new Float64Array(memory);
  }

  get kilograms(): number {
    return this.#total[0]; // race: no-non-atomic-read-modify-write
  }

  set kilograms(value: number) {
    this.#total[0] = value; // race: no-non-atomic-read-modify-write
  }
}
