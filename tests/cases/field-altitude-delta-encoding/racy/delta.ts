interface Block {
  altitudes: Int32Array;
  offset: number;
  count: number;
}

export default function encode(block: Block): void {
  const { altitudes, offset, count } = block;
  for (let i = offset; i < offset + count; i++) {
    altitudes[i] = altitudes[i + 1] - altitudes[i]; // race: no-unsynchronized-write
  }
}
