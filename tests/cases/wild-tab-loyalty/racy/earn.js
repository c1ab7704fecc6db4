onmessage = async ({ data: { points, amount } }) => {
  await navigator.locks.request('points', () => { // race: no-ineffective-lock
    points[0] += amount; // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
  postMessage('earned');
};
