const THRESHOLD = 0.6;

function detector() {
  self.onmessage = ({ data }) => {
    const beats = [];
    for (let i = 1; i < data.trace.length - 1; i++) {
      const isPeak = data.trace[i] > data.trace[i - 1] && data.trace[i] >= data.trace[i + 1];
      if (isPeak && data.trace[i] > THRESHOLD) beats.push(i);
    }
    self.postMessage(beats);
  };
}

export function findBeats(trace) {
  const script = new Blob([`const THRESHOLD = ${THRESHOLD}; (${detector.toString()})()`], { type: 'text/javascript' });
  const url = URL.createObjectURL(script);
  const worker = new Worker(url);

  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
    worker.postMessage({ trace });
  }).finally(() => {
    worker.terminate();
    URL.revokeObjectURL(url);
  });
}
