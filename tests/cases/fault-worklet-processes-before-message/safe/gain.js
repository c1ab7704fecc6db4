class Shaper extends AudioWorkletProcessor {
  constructor() {
    super();
    this.port.onmessage = (e) => { this.curve = e.data; };
  }
  process(inputs, [[out]]) {
    if (!this.curve) return true;
    for (let i = 0; i < out.length; i++) out[i] = this.curve[i];
    return true;
  }
}
registerProcessor('shaper', Shaper);
