import Piscina from 'piscina';

const pool = new Piscina({ filename: new URL('./stats.mjs', import.meta.url).href });

export async function report(employees) {
  const salaries = new Float64Array(new SharedArrayBuffer(employees.length * 8));
  employees.forEach((employee, row) => {
    salaries[row] = employee.salary;
  });
  const departments = employees.map((employee) => employee.department);
  const [median, totals] = await Promise.all([
    pool.run({ salaries, rank: 0.5 }, { name: 'percentile' }),
    pool.run({ salaries, departments }, { name: 'byDepartment' }),
  ]);
  return { median, totals };
}
