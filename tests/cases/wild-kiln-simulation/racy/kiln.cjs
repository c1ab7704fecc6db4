const { parentPort, workerData } = require('node:worker_threads');

class Kiln {
  firing = true;
  degrees = 20;
  async fire(target) {
    while (this.firing) { // race: no-plain-busy-wait
      this.degrees += (target - this.degrees) / 1e6;
      await Promise.resolve(); // race: no-plain-busy-wait
    }
    return this.degrees;
  }
}
const kiln = new Kiln();
parentPort.on('message', (command) => {
  if (command === 'halt') kiln.firing = false;
});
kiln.fire(workerData.target).then((degrees) => parentPort.postMessage(degrees));
