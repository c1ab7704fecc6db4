const { once } = require('node:events');
const { readFile } = require('node:fs/promises');
const { join } = require('node:path');
const { Worker, setEnvironmentData } = require('node:worker_threads');

const phrases = new Map();
setEnvironmentData('phrases', phrases);

async function loadPhrases(locale) {
  const text = await readFile(join(__dirname, `${locale}.json`), 'utf8');
  for (const [key, phrase] of Object.entries(JSON.parse(text))) {
    phrases.set(key, phrase);
  }
}

async function build() {
  await loadPhrases('fr');
  const renderer = new Worker(join(__dirname, 'pages.cjs'));
  renderer.postMessage('welcome');
  const [html] = await once(renderer, 'message');
  console.log(html);
}

build();
