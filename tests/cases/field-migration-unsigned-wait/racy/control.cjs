exports.controlBlock = (buffer = new SharedArrayBuffer(8)) => ({
  buffer,
  applied: new Uint32Array(buffer, 0, 1),
  finished: new Uint32Array(buffer, 4, 1), // race: valid-atomics
});
