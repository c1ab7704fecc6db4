const { Worker } = require('node:worker_threads');

function audit(pages, callback) {
  const report = { broken: new Map() };
  const worker = new Worker(require.resolve('./audit.cjs'));
  worker.once('message', (filled) => {
    callback(filled.broken);
    worker.terminate();
  });
  worker.postMessage({ pages, report });
}
audit({ '/': ['/about', '/gone'], '/about': ['/'] }, (broken) => console.log([...broken]));
