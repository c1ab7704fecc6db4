const { MessageChannel, Worker, receiveMessageOnPort, workerData } = require('node:worker_threads');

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
  while (reply === undefined) {
    reply = receiveMessageOnPort(port1);
  }
  port1.close();
  return reply.message;
}

const phrases = process.argv.slice(2);
for (const phrase of phrases) {
  console.log(digestSync(phrase));
}
