interface Tile {
  heights: Float32Array;
  side: number;
  left: number;
  top: number;
  size: number;
}

self.onmessage = ({ data }: MessageEvent<Tile>) => {
  const { heights, side, left, top, size } = data;
  for (let y = top; y <= top + size; y++) { // race: no-unsynchronized-write
    for (let x = left; x <= left + size; x++) { // race: no-unsynchronized-write
      heights[y * side + x] = Math.sin(x / 20) * Math.cos(y / 20) + Math.random() / 10; // race: no-unsynchronized-write
    }
  }
  self.postMessage('built');
};
