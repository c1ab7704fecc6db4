class Shaper extends AudioWorkletProcessor {
  constructor() {
    super();
    this.port.onmessage = (e) => { this.curve = e.data; };
  }
  process(inputs, [[out]]) {
    for (let i = 0; i < out.length; i++) out[i] = this.curve[i]; // race: no-read-before-ready
    return true;
  }
}
registerProcessor('shaper', Shaper);
