onmessage = async ({ data: { points, amount } }) => {
  await navigator.locks.request('redeem', () => { // race: no-ineffective-lock
    points[0] -= amount; // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
  postMessage('spent');
};
