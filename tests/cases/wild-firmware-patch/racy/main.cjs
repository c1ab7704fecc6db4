const { Worker } = require('node:worker_threads');
const { writeFileSync } = require('node:fs');

function build(version) {
  const image = new Uint8Array(new SharedArrayBuffer(1024)).fill(0xff);
  const stamper = new Worker(`${__dirname}/stamp.cjs`, { workerData: { image, version } });
  stamper.on('error', (error) => console.error(error));
  stamper.on('exit', (code) => {
    if (code === 0) writeFileSync('firmware.bin', image); // race: no-unshared-state
    console.log('stamped version', image[4]); // race: no-unshared-state
  });
}
build(7);
