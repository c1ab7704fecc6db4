const { appendFileSync } = require('node:fs');

const FREE = 0;
const BUSY = 1;

exports.createJournal = (buffer, file) => {
  const flag = new Int32Array(buffer);
  return (heading, body) => {
    while (Atomics.load(flag, 0) === BUSY) Atomics.wait(flag, 0, BUSY); // race: no-check-then-act
    Atomics.store(flag, 0, BUSY); // race: no-check-then-act
    try {
      appendFileSync(file, `${heading}\n`);
      appendFileSync(file, `  ${body}\n`);
    } finally {
      Atomics.store(flag, 0, FREE);
      Atomics.notify(flag, 0);
    }
  };
};
