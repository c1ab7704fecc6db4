const FREE = 0;
const WAITING = 1;

export function take(seats) {
  for (;;) {
    const free = Atomics.load(seats, FREE);
    if (free > 0 && Atomics.compareExchange(seats, FREE, free, free - 1) === free) return;
    Atomics.add(seats, WAITING, 1);
    Atomics.wait(seats, FREE, 0);
    Atomics.sub(seats, WAITING, 1);
  }
}

export function giveBack(seats) {
  Atomics.add(seats, FREE, 1);
  if (Atomics.load(seats, WAITING) > 0) Atomics.notify(seats, FREE, 1);
}
