const { readFile } = require('node:fs/promises');
const { join } = require('node:path');
const { parentPort } = require('node:worker_threads');

let entries;

parentPort.on('message', (word) => {
  parentPort.postMessage({ type: 'answer', synonyms: entries.get(word) ?? [] });
});

readFile(join(__dirname, 'thesaurus.json'), 'utf8').then((text) => {
  entries = new Map(JSON.parse(text));
  parentPort.postMessage({ type: 'ready' });
});
