export class Money {
  static currency; // race: no-unshared-state

  static format(cents) {
    const style = { style: 'currency', currency: Money.currency }; // race: no-unshared-state
    return new Intl.NumberFormat('en', style).format(cents / 100);
  }
}
