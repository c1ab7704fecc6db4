onmessage = async ({ data: { points, amount } }) => {
  await navigator.locks.request('points', () => {
    points[0] += amount;
  });
  postMessage('earned');
};
