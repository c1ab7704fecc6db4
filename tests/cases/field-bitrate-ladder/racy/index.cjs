const workerpool = require('workerpool');

const pool = workerpool.pool(__dirname + '/encoder.cjs', { maxWorkers: 2 });
const LADDER = [360, 480, 720, 1080];

function encodeAll(source) {
  const options = { codec: 'av1', height: 0 };
  return LADDER.map((height) => {
    options.height = height; // race: no-unsafe-map-publication
    return pool.exec('encode', [source, options]); // race: no-unsafe-map-publication
  });
}

Promise.all(encodeAll('trailer'))
  .then((names) => console.log(names))
  .catch((error) => {
    console.error('encoding failed:', error.message);
    process.exitCode = 1;
  })
  .finally(() => pool.terminate());
