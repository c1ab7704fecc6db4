const fs = require('node:fs');

const RETRYABLE = new Set(['EBUSY', 'EPERM']);

function sleep(milliseconds) {
  const pillow = new Int32Array(1); // race: valid-atomics
  Atomics.wait(pillow, 0, 0, milliseconds); // race: valid-atomics
}

function removeSync(file, attempts = 5) {
  for (let attempt = 1; ; attempt++) {
    try {
      fs.unlinkSync(file);
      return;
    } catch (error) {
      if (!RETRYABLE.has(error.code) || attempt === attempts) throw error;
      sleep(20 * 2 ** attempt);
    }
  }
}

if (require.main === module) {
  process.argv.slice(2).forEach((file) => removeSync(file));
}
module.exports = { removeSync };
