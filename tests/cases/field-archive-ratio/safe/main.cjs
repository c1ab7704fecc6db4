const { join } = require('node:path');
const Piscina = require('piscina');

const pool = new Piscina({ filename: join(__dirname, 'deflate.cjs') });

async function store(name, text) {
  const raw = new TextEncoder().encode(text);
  const rawSize = raw.byteLength;
  const packed = await pool.run(raw, { transferList: [raw.buffer] });
  return { name, ratio: packed.byteLength / rawSize };
}

async function main() {
  const entries = { 'notes.txt': 'to do '.repeat(500), 'data.csv': '1,2,3\n'.repeat(900) };
  for (const [name, text] of Object.entries(entries)) {
    console.log(await store(name, text));
  }
  await pool.destroy();
}

main();
