const workerpool = require('workerpool');

const pool = workerpool.pool(__dirname + '/encoder.cjs', { maxWorkers: 2 });
const LADDER = [360, 480, 720, 1080];

function encodeAll(source) {
  const options = { codec: 'av1', height: 0 };
  return LADDER.map((height) => {
    return pool.exec('encode', [source, { ...options, height }]);
  });
}

Promise.all(encodeAll('trailer'))
  .then((names) => console.log(names))
  .catch((error) => {
    console.error('encoding failed:', error.message);
    process.exitCode = 1;
  })
  .finally(() => pool.terminate());
