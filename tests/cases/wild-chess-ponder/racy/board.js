export class Engine {
  constructor() {
    this.signals = new Uint8Array(new SharedArrayBuffer(1));
    this.worker = new Worker(new URL('./ponder.js', import.meta.url), { type: 'module' });
    this.worker.onmessage = (e) => console.log('best line', e.data);
  }
  ponder(seed) {
    this.worker.postMessage({ seed, signals: this.signals });
  }
  interrupt() {
    Atomics.store(this.signals, 0, 1);
  }
}
const engine = new Engine();
engine.ponder(17);
document.addEventListener('click', () => engine.interrupt());
