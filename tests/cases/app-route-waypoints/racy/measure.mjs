import { parentPort } from 'node:worker_threads';

parentPort.on('message', (route) => {
  const legs = route.slice(1).map(([x, y], n) => Math.hypot(x - route[n][0], y - route[n][1]));
  parentPort.postMessage(legs.reduce((sum, leg) => sum + leg, 0));
});
