const { Worker } = require('node:worker_threads');

function audit(pages, callback) {
  const report = { broken: new Map() };
  const worker = new Worker(require.resolve('./audit.cjs'));
  worker.once('message', () => {
    callback(report.broken); // race: no-unsafe-map-publication, no-unshared-state
    worker.terminate();
  });
  worker.postMessage({ pages, report }); // race: no-unsafe-map-publication, no-unshared-state
}
audit({ '/': ['/about', '/gone'], '/about': ['/'] }, (broken) => console.log([...broken]));
