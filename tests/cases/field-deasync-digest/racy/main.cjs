const { MessageChannel, Worker, workerData } = require('node:worker_threads');

const SOURCE = `
  const { workerData } = require('node:worker_threads');
  const { scryptSync } = require('node:crypto');
  const { port, phrase } = workerData;
  port.postMessage(scryptSync(phrase, 'pepper', 16).toString('hex'));
`;

function digestSync(phrase) {
  const { port1, port2 } = new MessageChannel();
  new Worker(SOURCE, { eval: true, workerData: { port: port2, phrase }, transferList: [port2] });

  let reply;
  port1.once('message', (message) => {
    reply = { message }; // race: no-plain-busy-wait
  });
  while (reply === undefined) { // race: no-plain-busy-wait, no-deadlock
    // The digest takes only a few milliseconds.
  }
  port1.close();
  return reply.message;
}

const phrases = process.argv.slice(2);
for (const phrase of phrases) {
  console.log(digestSync(phrase));
}
