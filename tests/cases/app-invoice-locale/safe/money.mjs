export class Money {
  static currency;

  static format(cents) {
    const style = { style: 'currency', currency: Money.currency };
    return new Intl.NumberFormat('en', style).format(cents / 100);
  }
}
