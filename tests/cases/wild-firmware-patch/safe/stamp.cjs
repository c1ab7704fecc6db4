const { workerData } = require('node:worker_threads');

const MAGIC = 0x46574d31;
const { image, version } = workerData;
const header = Buffer.from(image.buffer, image.byteOffset, image.byteLength);
header.writeUInt32BE(MAGIC, 0);
header.writeUInt8(version, 4);
header.writeUInt16LE(image.length, 6);
