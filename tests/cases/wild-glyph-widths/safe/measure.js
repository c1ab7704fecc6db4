self.onmessage = function (e) {
  const measured = new Int32Array(e.data, 0, 1);
  const widths = new Float32Array(e.data, 4, 128);
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  for (let code = 0; code < 128; code++) {
    widths[code] = context.measureText(String.fromCharCode(code)).width;
  }
  Atomics.store(measured, 0, 1);
};
