const context = new AudioContext();
await context.audioWorklet.addModule('gain.js');
const node = new AudioWorkletNode(context, 'shaper');
fetch('/curve.json').then((r) => r.json()).then((curve) => node.port.postMessage(curve));
node.connect(context.destination);
