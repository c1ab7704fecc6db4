let bounds;

onmessage = async ({ data }) => {
  if (data.type === 'attach') {
    bounds = data.bounds;
    return;
  }
  for (const { x, y } of JSON.parse(await data.file.text())) {
    await navigator.locks.request('import-bounds', async () => { // race: no-ineffective-lock
      bounds[0] = Math.max(bounds[0], x); // race: no-ineffective-lock, no-non-atomic-read-modify-write
      bounds[1] = Math.max(bounds[1], y); // race: no-ineffective-lock, no-non-atomic-read-modify-write
    });
  }
};
