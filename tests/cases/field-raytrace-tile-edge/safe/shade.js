function trace(x, y) {
  const distance = Math.hypot(x - 128, y - 128) + Math.random();
  return distance < 90 ? 255 - distance * 2 : 16;
}

onmessage = ({ data: { frame, width, top, left, tile } }) => {
  for (let y = top; y < top + tile; y++) {
    for (let x = left; x < left + tile; x++) {
      frame[y * width + x] = trace(x, y);
    }
  }
  postMessage('shaded');
};
