export function percentile({ salaries, rank }) {
  const ordered = salaries.slice().sort();
  return ordered[Math.floor(rank * (ordered.length - 1))];
}

export function byDepartment({ salaries, departments }) {
  const totals = {};
  for (const [row, department] of departments.entries()) {
    totals[department] = (totals[department] ?? 0) + salaries[row];
  }
  return totals;
}
