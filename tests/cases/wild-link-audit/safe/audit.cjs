const { parentPort } = require('node:worker_threads');

parentPort.on('message', ({ pages, report }) => {
  for (const [page, links] of Object.entries(pages)) {
    for (const link of links) {
      if (!(link in pages)) report.broken.set(link, page);
    }
  }
  parentPort.postMessage(report);
});
