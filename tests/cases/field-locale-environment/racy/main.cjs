const { once } = require('node:events');
const { readFile } = require('node:fs/promises');
const { join } = require('node:path');
const { Worker, setEnvironmentData } = require('node:worker_threads');

const phrases = new Map();
setEnvironmentData('phrases', phrases); // race: no-unsafe-map-publication

async function loadPhrases(locale) {
  const text = await readFile(join(__dirname, `${locale}.json`), 'utf8');
  for (const [key, phrase] of Object.entries(JSON.parse(text))) {
    phrases.set(key, phrase); // race: no-unsafe-map-publication
  }
}

async function build() {
  const renderer = new Worker(join(__dirname, 'pages.cjs')); // race: no-unsafe-map-publication
  await loadPhrases('fr'); // race: no-unsafe-map-publication
  renderer.postMessage('welcome');
  const [html] = await once(renderer, 'message');
  console.log(html);
}

build();
