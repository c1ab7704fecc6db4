import { parentPort } from 'node:worker_threads';

function lowPass(trace, alpha) {
  for (let i = 1; i < trace.length; i++) {
    trace[i] = trace[i - 1] + alpha * (trace[i] - trace[i - 1]);
  }
}
parentPort.on('message', (trace) => {
  lowPass(trace, 0.2);
  parentPort.postMessage(trace, [trace.buffer]);
});
