class Annealer {
  running = false;
  length = 1000;

  async run() {
    this.running = true;
    while (this.running) { // race: no-plain-busy-wait
      this.length = Math.min(this.length, this.length + Math.random() - 0.01);
      await Promise.resolve(); // race: no-plain-busy-wait
    }
    postMessage(this.length);
  }
}

const annealer = new Annealer();
addEventListener('message', (event) => {
  if (event.data === 'start') annealer.run();
  else annealer.running = false; // race: no-plain-busy-wait
});
