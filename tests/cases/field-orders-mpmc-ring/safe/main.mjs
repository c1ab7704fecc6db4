import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { OrderQueue } from './queue.mjs';

if (isMainThread) {
  const buffer = OrderQueue.allocate();
  for (const role of ['waiter', 'waiter', 'cook', 'cook']) {
    new Worker(new URL(import.meta.url), { workerData: { buffer, role } });
  }
} else {
  const queue = new OrderQueue(workerData.buffer);
  for (let order = 0; order < 100; order++) {
    if (workerData.role === 'waiter') queue.put(9.5 + order);
    else console.log('cooked', queue.take());
  }
}
