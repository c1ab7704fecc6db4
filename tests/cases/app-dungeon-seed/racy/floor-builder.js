function xorshift(x) {
  x ^= x << 13;
  x ^= x >>> 17;
  return (x ^ (x << 5)) >>> 0;
}

onmessage = (event) => {
  const { seeds, floor } = event.data;
  const roll = (sides) => {
    seeds[0] = xorshift(seeds[0]); // race: no-non-atomic-read-modify-write
    return 1 + (seeds[0] % sides); // race: no-non-atomic-read-modify-write
  };

  const rooms = [];
  for (let n = 0; n < 10 + floor; n++) rooms.push({ width: roll(12), depth: roll(8) });
  postMessage(rooms);
};
