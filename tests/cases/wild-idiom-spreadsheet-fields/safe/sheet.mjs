export const ROWS = 32;
export function columns(buffer) {
  const column = (n) => new Float64Array(buffer, n * ROWS * 8, ROWS);
  return { price: column(0), tax: column(1), shipping: column(2) };
}
