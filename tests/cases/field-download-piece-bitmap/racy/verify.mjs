function setBit(bitmap, position) {
  bitmap[position >> 3] |= 1 << (position & 7); // race: no-non-atomic-read-modify-write
}

function parity(bytes) {
  return bytes.reduce((sum, byte) => sum ^ byte, 0);
}

export default function verify({ piece, bytes, verified }) {
  if (parity(bytes) !== 0) throw new Error(`piece ${piece} is damaged`);
  setBit(verified, piece); // race: no-non-atomic-read-modify-write
}
