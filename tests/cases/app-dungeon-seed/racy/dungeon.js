const FLOORS = 3;
const seeds = new Uint32Array(new SharedArrayBuffer(4)).fill(2024);

for (let floor = 0; floor < FLOORS; floor++) {
  const builder = new Worker('floor-builder.js');
  builder.onmessage = ({ data: rooms }) => console.log(`floor ${floor}`, rooms);
  builder.postMessage({ seeds, floor });
}
