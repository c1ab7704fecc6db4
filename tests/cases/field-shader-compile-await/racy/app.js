const compiled = new Int32Array(new SharedArrayBuffer(4));
const compiler = new Worker('compiler.js');

async function whenCompiled() {
  await Atomics.waitAsync(compiled, 0, 0); // race: valid-atomics
}

async function start() {
  compiler.postMessage({ compiled, names: ['sky', 'water', 'grass'] });
  await whenCompiled();
  document.querySelector('#spinner').remove();
}

start();
