const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

class Thesaurus {
  constructor(onAnswer) {
    this.ready = false;
    this.held = [];
    this.worker = new Worker(join(__dirname, 'lookup.cjs'));
    this.worker.on('message', (message) => {
      if (message.type !== 'ready') return onAnswer(message.synonyms);
      this.ready = true;
      for (const word of this.held.splice(0)) this.worker.postMessage(word);
    });
  }

  ask(word) {
    if (this.ready) this.worker.postMessage(word);
    else this.held.push(word);
  }
}

const thesaurus = new Thesaurus(console.log);
thesaurus.ask('quick');
thesaurus.ask('calm');
setTimeout(() => thesaurus.worker.unref(), 1000);
