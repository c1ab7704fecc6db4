const workerpool = require('workerpool');

const pool = workerpool.pool(__dirname + '/render.cjs', { maxWorkers: 2 });

async function renderAll(subscribers, edition) {
  const fields = { edition, name: '', plan: '' };
  const letters = [];
  for (const subscriber of subscribers) {
    fields.name = subscriber.name;
    fields.plan = subscriber.plan;
    letters.push(pool.exec('render', [{ ...fields }]));
  }
  try {
    return await Promise.all(letters);
  } finally {
    await pool.terminate();
  }
}

module.exports = { renderAll };
