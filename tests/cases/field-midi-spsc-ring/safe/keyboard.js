import { allocate, attach } from './ring.js';

const storage = allocate();
const ring = attach(storage);
const context = new AudioContext();
await context.audioWorklet.addModule(new URL('./organ.js', import.meta.url));
new AudioWorkletNode(context, 'organ', { processorOptions: { storage } }).connect(context.destination);
addEventListener('keydown', (event) => ring.offer(48 + (event.keyCode % 24)));
