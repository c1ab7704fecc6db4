function setBit(bitmap, position) {
  Atomics.or(bitmap, position >> 3, 1 << (position & 7));
}

function parity(bytes) {
  return bytes.reduce((sum, byte) => sum ^ byte, 0);
}

export default function verify({ piece, bytes, verified }) {
  if (parity(bytes) !== 0) throw new Error(`piece ${piece} is damaged`);
  setBit(verified, piece);
}
