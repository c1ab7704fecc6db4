const workerpool = require('workerpool');

const pool = workerpool.pool(__dirname + '/render.cjs', { maxWorkers: 2 });

async function renderAll(subscribers, edition) {
  const fields = { edition, name: '', plan: '' };
  const letters = [];
  for (const subscriber of subscribers) {
    fields.name = subscriber.name; // race: no-unsafe-map-publication
    fields.plan = subscriber.plan; // race: no-unsafe-map-publication
    letters.push(pool.exec('render', [fields])); // race: no-unsafe-map-publication
  }
  try {
    return await Promise.all(letters);
  } finally {
    await pool.terminate();
  }
}

module.exports = { renderAll };
