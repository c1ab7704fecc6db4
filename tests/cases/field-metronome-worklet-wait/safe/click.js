class Click extends AudioWorkletProcessor {
  constructor({ processorOptions }) {
    super();
    this.armed = processorOptions.armed;
  }

  process(inputs, outputs) {
    if (Atomics.load(this.armed, 0) === 0) return true;
    outputs[0][0][0] = currentFrame % 24064 === 0 ? 1 : 0;
    return true;
  }
}

registerProcessor('click', Click);
