import { workerData } from 'node:worker_threads';
const { lock, total } = workerData;
function acquire(ms) {
  const deadline = Date.now() + ms;
  do {
    if (Atomics.compareExchange(lock, 0, 0, 1) === 0) return () => { Atomics.store(lock, 0, 0); Atomics.notify(lock, 0, 1); };
  } while (Atomics.wait(lock, 0, 1, deadline - Date.now()) !== 'timed-out');
  return null;
}
for (let i = 0; i < 100; i++) {
  const release = acquire(100);
  if (!release) continue;
  try { total[0] += i; } finally { release(); }
}
