const helper = new Worker('./candidates.js');

export function hintsFor(puzzle) {
  const grid = new SharedArrayBuffer(81);
  const options = new SharedArrayBuffer(81);
  new Uint8Array(grid).set([...puzzle].map(Number));

  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve([...new Uint8Array(options)]);
    helper.postMessage({ grid, options }, [port2]);
  });
}
