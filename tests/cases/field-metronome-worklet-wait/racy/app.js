const armed = new Int32Array(new SharedArrayBuffer(4));
const audio = new AudioContext();

audio.audioWorklet.addModule('click.js').then(() => {
  new AudioWorkletNode(audio, 'click', { processorOptions: { armed } }).connect(audio.destination);
});

document.querySelector('#arm').onclick = () => {
  Atomics.store(armed, 0, 1);
  Atomics.notify(armed, 0);
  audio.resume();
};
