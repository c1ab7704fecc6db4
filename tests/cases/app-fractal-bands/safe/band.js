function escapeTime(re, im) {
  let turns = 0;
  while (turns < 255 && re * re + im * im < 4) {
    [re, im] = [re * re - im * im - 0.8, 2 * re * im + 0.156];
    turns++;
  }
  return turns;
}

onmessage = ({ data: { shades, size, top, rows } }) => {
  for (let y = top; y < top + rows; y++) {
    for (let x = 0; x < size; x++) {
      shades[y * size + x] = escapeTime((3 * x) / size - 1.5, (3 * y) / size - 1.5);
    }
  }
  postMessage('band done');
};
