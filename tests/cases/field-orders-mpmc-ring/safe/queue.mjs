const SLOTS = 16;
const HEAD = 0;
const TAIL = 1;

export class OrderQueue {
  static allocate() {
    const queue = new OrderQueue(new SharedArrayBuffer(8 + SLOTS * 12));
    for (let slot = 0; slot < SLOTS; slot++) queue.turns[slot] = slot;
    return queue.cursors.buffer;
  }

  constructor(buffer) {
    this.cursors = new Int32Array(buffer, 0, 2);
    this.turns = new Int32Array(buffer, 8, SLOTS);
    this.bills = new Float64Array(buffer, 8 + SLOTS * 4, SLOTS);
  }

  #awaitTurn(slot, turn) {
    for (let now; (now = Atomics.load(this.turns, slot)) !== turn; ) Atomics.wait(this.turns, slot, now);
  }

  #passTurn(slot, turn) {
    Atomics.store(this.turns, slot, turn);
    Atomics.notify(this.turns, slot);
  }

  put(bill) {
    const ticket = Atomics.add(this.cursors, TAIL, 1);
    this.#awaitTurn(ticket % SLOTS, ticket);
    this.bills[ticket % SLOTS] = bill;
    this.#passTurn(ticket % SLOTS, ticket + 1);
  }

  take() {
    const ticket = Atomics.add(this.cursors, HEAD, 1);
    this.#awaitTurn(ticket % SLOTS, ticket + 1);
    const bill = this.bills[ticket % SLOTS];
    this.#passTurn(ticket % SLOTS, ticket + SLOTS);
    return bill;
  }
}
