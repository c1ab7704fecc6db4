class Click extends AudioWorkletProcessor {
  constructor({ processorOptions }) {
    super();
    this.armed = processorOptions.armed;
  }

  process(inputs, outputs) {
    while (Atomics.load(this.armed, 0) === 0) Atomics.wait(this.armed, 0, 0); // race: valid-atomics
    outputs[0][0][0] = currentFrame % 24064 === 0 ? 1 : 0;
    return true;
  }
}

registerProcessor('click', Click);
