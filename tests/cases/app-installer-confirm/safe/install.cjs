const readline = require('node:readline');
const { Worker } = require('node:worker_threads');

const worker = new Worker(require.resolve('./copy-files.cjs'), { workerData: process.argv.slice(2) });

worker.on('message', ({ question, reply }) => {
  const terminal = readline.createInterface({ input: process.stdin, output: process.stdout });
  terminal.question(question, (answer) => {
    terminal.close();
    Atomics.store(reply, 0, answer === 'y' ? 1 : 2);
    Atomics.notify(reply, 0);
  });
});
