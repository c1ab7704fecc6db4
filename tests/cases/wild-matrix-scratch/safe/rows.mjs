import { workerData } from 'node:worker_threads';

const { job: { n, matrix, vector, out }, scratch, rank } = workerData;
for (let row = rank; row < n; row += 4) {
  for (let col = 0; col < n; col++) {
    scratch[col] = matrix[row * n + col] * vector[col];
  }
  out[row] = scratch.reduce((sum, term) => sum + term, 0);
}
