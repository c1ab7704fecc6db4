const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const TOKEN_LENGTH = 32;

function issueToken(callback) {
  const bytes = new Uint8Array(new SharedArrayBuffer(TOKEN_LENGTH));
  const issuer = new Worker(join(__dirname, 'issuer.cjs'), { workerData: { bytes } });
  issuer.on('error', callback);
  issuer.on('exit', (code) => {
    if (code !== 0) return;
    callback(null, Buffer.from(bytes).toString('ascii')); // race: no-unshared-state
  });
}

issueToken((error, token) => {
  if (error) throw error;
  console.log(token);
});
