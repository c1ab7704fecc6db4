export function shuffled(items: Uint16Array): Uint16Array {
  let remaining = items.length;
  while (remaining > 1) {
    const pick = Math.floor(Math.random() * remaining--);
    [items[pick], items[remaining]] = [items[remaining], items[pick]]; // race: no-unsynchronized-write
  }
  return items;
}
