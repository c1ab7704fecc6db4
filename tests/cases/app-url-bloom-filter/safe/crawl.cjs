const { resolve } = require('node:path');
const Piscina = require('piscina');

const filter = new SharedArrayBuffer(4096);
const pool = new Piscina({ filename: resolve(__dirname, 'remember.cjs'), workerData: { filter } });

exports.rememberSitemaps = async (sitemaps) => {
  await Promise.all(sitemaps.map((urls) => pool.run(urls)));
};
