let bounds;

onmessage = async ({ data }) => {
  if (data.type === 'attach') {
    bounds = data.bounds;
    return;
  }
  for (const { x, y } of JSON.parse(await data.file.text())) {
    await navigator.locks.request('board-bounds', async () => {
      bounds[0] = Math.max(bounds[0], x);
      bounds[1] = Math.max(bounds[1], y);
    });
  }
};
