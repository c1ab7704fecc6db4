const { appendFileSync } = require('node:fs');

const FREE = 0;
const BUSY = 1;

exports.createJournal = (buffer, file) => {
  const flag = new Int32Array(buffer);
  return (heading, body) => {
    while (Atomics.exchange(flag, 0, BUSY) === BUSY) Atomics.wait(flag, 0, BUSY);
    try {
      appendFileSync(file, `${heading}\n`);
      appendFileSync(file, `  ${body}\n`);
    } finally {
      Atomics.store(flag, 0, FREE);
      Atomics.notify(flag, 0);
    }
  };
};
