const context = new AudioContext();
const transport = new Int32Array(new SharedArrayBuffer(4));

await context.audioWorklet.addModule('./click-processor.js');
new AudioWorkletNode(context, 'click', { processorOptions: { transport } }).connect(context.destination);

document.querySelector('#start').addEventListener('click', () => {
  Atomics.store(transport, 0, 1);
  context.resume();
});
