interface Block {
  altitudes: Int32Array;
  offset: number;
  count: number;
  following: number;
}

export default function encode(block: Block): void {
  const { altitudes, offset, count } = block;
  const last = offset + count - 1;
  for (let i = offset; i < last; i++) {
    altitudes[i] = altitudes[i + 1] - altitudes[i];
  }
  altitudes[last] = block.following - altitudes[last];
}
