onmessage = async ({ data: { meter, url } }) => {
  const reader = (await fetch(url)).body.getReader();
  while (true) {
    const { done, value } = await reader.read();
    if (done) break;
    Atomics.add(meter, 0, value.byteLength);
  }
};
