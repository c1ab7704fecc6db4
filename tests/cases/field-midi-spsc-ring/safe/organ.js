import { attach } from './ring.js';

class Organ extends AudioWorkletProcessor {
  hertz = 0;

  constructor(options) {
    super();
    this.ring = attach(options.processorOptions.storage);
  }

  process(_, [[out]]) {
    for (const note of this.ring.drain()) this.hertz = 440 * 2 ** ((note - 69) / 12);
    for (let i = 0; i < out.length; i++) out[i] = Math.sin((2 * Math.PI * this.hertz * (currentFrame + i)) / sampleRate);
    return true;
  }
}

registerProcessor('organ', Organ);
