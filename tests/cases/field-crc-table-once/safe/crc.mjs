import { parentPort, workerData } from 'node:worker_threads';

const [EMPTY, BUILDING, BUILT] = [0, 1, 2];
const state = new Int32Array(workerData.shared, 0, 1);
const table = new Uint32Array(workerData.shared, 4);

function ensureTable() {
  if (Atomics.load(state, 0) === BUILT) return;
  if (Atomics.compareExchange(state, 0, EMPTY, BUILDING) !== EMPTY) {
    Atomics.wait(state, 0, BUILDING);
    return;
  }
  for (let byte = 0; byte < 256; byte++) {
    table[byte] = byte;
    for (let bit = 0; bit < 8; bit++) table[byte] = (table[byte] >>> 1) ^ (table[byte] & 1 ? 0xedb88320 : 0);
  }
  Atomics.store(state, 0, BUILT);
  Atomics.notify(state, 0);
}

ensureTable();
let crc = ~0;
for (const byte of Buffer.from(workerData.text)) crc = table[(crc ^ byte) & 0xff] ^ (crc >>> 8);
parentPort.postMessage(~crc >>> 0);
