const LOCK = 0;
const LENGTH = 1;
const SHIP = 2;
const FIELDS = 3;

function lock(berth) {
  while (Atomics.compareExchange(berth, LOCK, 0, 1) !== 0) Atomics.wait(berth, LOCK, 1);
}

function unlock(berth) {
  Atomics.store(berth, LOCK, 0);
  Atomics.notify(berth, LOCK, 1);
}

export function createHarbour(lengths) {
  const table = new Int32Array(new SharedArrayBuffer(lengths.length * FIELDS * 4));
  lengths.forEach((metres, n) => (table[n * FIELDS + LENGTH] = metres));
  return table;
}

export function book(table, ship, metres) {
  let booked = -1;
  for (let n = 0; n < table.length / FIELDS; n++) {
    const berth = table.subarray(n * FIELDS, (n + 1) * FIELDS);
    lock(berth); // race: require-lock-release
    if (berth[SHIP] === 0 && berth[LENGTH] >= metres) {
      berth[SHIP] = ship;
      booked = n;
      break; // race: require-lock-release
    }
    unlock(berth);
  }
  return booked;
}
