import Piscina from 'piscina';

const pool = new Piscina({ filename: new URL('./resize.mjs', import.meta.url).href, maxThreads: 2 });

async function thumbnails(image, widths) {
  const job = { image, width: 0, format: 'webp' };
  const pending = [];
  for (const width of widths) {
    pending.push(pool.run({ ...job, width }));
  }
  return Promise.all(pending);
}
console.log(await thumbnails({ name: 'pier', w: 4000, h: 3000 }, [64, 128, 256, 512, 1024]));
await pool.destroy();
