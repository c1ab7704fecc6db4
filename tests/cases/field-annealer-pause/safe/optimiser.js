class Annealer {
  running = false;
  length = 1000;

  async run() {
    this.running = true;
    while (this.running) {
      this.length = Math.min(this.length, this.length + Math.random() - 0.01);
      await new Promise((resolve) => setTimeout(resolve));
    }
    postMessage(this.length);
  }
}

const annealer = new Annealer();
addEventListener('message', (event) => {
  if (event.data === 'start') annealer.run();
  else annealer.running = false;
});
