registerProcessor('click', class extends AudioWorkletProcessor {
  constructor({ processorOptions }) {
    super();
    this.transport = processorOptions.transport;
    this.frame = 0;
  }

  process(inputs, [[channel]]) {
    while (Atomics.load(this.transport, 0) === 0) Atomics.wait(this.transport, 0, 0); // race: valid-atomics
    for (let i = 0; i < channel.length; i++, this.frame++) {
      channel[i] = this.frame % (sampleRate / 2) < 200 ? 0.5 : 0;
    }
    return true;
  }
});
