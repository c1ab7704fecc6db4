const context = new AudioContext();
await context.audioWorklet.addModule('./voice.js');
const voice = new AudioWorkletNode(context, 'voice');
voice.connect(context.destination);

const tuning = { a: 440, s: 494, d: 523 };
voice.port.postMessage({ type: 'tuning', tuning });

document.querySelector('#pitch-a').addEventListener('change', (event) => {
  tuning.a = Number(event.target.value);
  voice.port.postMessage({ type: 'tuning', tuning });
});
window.addEventListener('keydown', ({ key }) => voice.port.postMessage({ type: 'play', key }));
