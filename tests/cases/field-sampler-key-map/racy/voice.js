registerProcessor('voice', class extends AudioWorkletProcessor {
  hertz = 0;
  phase = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data }) => {
      if (data.type === 'tuning') this.tuning = data.tuning;
      else this.hertz = this.tuning[data.key] ?? 0; // race: no-unsafe-map-publication
    };
  }

  process(inputs, [[channel]]) {
    for (let i = 0; i < channel.length; i++) {
      channel[i] = Math.sin((this.phase += (2 * Math.PI * this.hertz) / sampleRate));
    }
    return true;
  }
});
