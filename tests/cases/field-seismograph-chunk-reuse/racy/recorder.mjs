import { parentPort } from 'node:worker_threads';

const CHUNK = 256;

class Recorder {
  samples = new Float32Array(CHUNK);
  filled = 0;

  push(sample) {
    this.samples[this.filled++] = sample; // race: no-use-after-transfer
    if (this.filled === CHUNK) this.flush();
  }

  flush() {
    parentPort.postMessage(this.samples.buffer, [this.samples.buffer]); // race: no-use-after-transfer
    this.filled = 0;
  }
}

const recorder = new Recorder();
for (let tick = 0; tick < 4096; tick++) recorder.push(Math.sin(tick / 9));
