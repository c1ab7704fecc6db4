const CHUNK = 4096;

class Chunker extends AudioWorkletProcessor {
  chunk = new Float32Array(CHUNK);
  filled = 0;

  process([input]) {
    if (input.length === 0) return true;
    this.chunk.set(input[0], this.filled); // race: no-use-after-transfer
    this.filled += input[0].length;
    if (this.filled === CHUNK) {
      this.port.postMessage(this.chunk.buffer, [this.chunk.buffer]); // race: no-use-after-transfer
      this.filled = 0;
    }
    return true;
  }
}

registerProcessor('chunker', Chunker);
