export function median({ salaries }) {
  const ranked = salaries.toSorted();
  const half = ranked.length >> 1;
  return ranked.length % 2 ? ranked[half] : (ranked[half - 1] + ranked[half]) / 2;
}

export function total({ salaries, rows }) {
  let sum = 0;
  for (const row of rows) {
    sum += salaries[row];
  }
  return sum;
}
