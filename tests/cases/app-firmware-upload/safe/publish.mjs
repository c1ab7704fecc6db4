import { readFile, writeFile } from 'node:fs/promises';
import Piscina from 'piscina';

const pool = new Piscina({ filename: new URL('./digest.mjs', import.meta.url).href });

async function publish(file) {
  let image = new Uint8Array(await readFile(file));
  const result = await pool.run(image, { transferList: [image.buffer] });
  image = result.image;
  await writeFile(`releases/${result.digest}.bin`, image);
  return result.digest;
}

for (const file of process.argv.slice(2)) {
  console.log(file, await publish(file));
}
await pool.destroy();
