const { workerData } = require('node:worker_threads');

const MAGIC = 0x46574d31;
const { image, version } = workerData;
const header = Buffer.from(image); // race: no-unshared-state
header.writeUInt32BE(MAGIC, 0); // race: no-unshared-state
header.writeUInt8(version, 4); // race: no-unshared-state
header.writeUInt16LE(image.length, 6); // race: no-unshared-state
