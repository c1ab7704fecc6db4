const gl = new OffscreenCanvas(1, 1).getContext('webgl2');

onmessage = async ({ data: { compiled, names } }) => {
  for (const name of names) {
    const shader = gl.createShader(gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, await (await fetch(`${name}.glsl`)).text());
    gl.compileShader(shader);
  }
  Atomics.store(compiled, 0, 1);
  Atomics.notify(compiled, 0);
};
