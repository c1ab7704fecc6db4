const workerpool = require('workerpool');

const pool = workerpool.pool({ maxWorkers: 2 });
const recipe = {
  serves: 4,
  ingredients: [
    { name: 'flour', grams: 500 },
    { name: 'butter', grams: 125 },
  ],
};

function scaleFor(guests) {
  const factor = guests / recipe.serves;
  return pool.exec((items, by) => {
    return items.map((item) => ({ ...item, grams: item.grams * by }));
  }, [recipe.ingredients, factor]);
}

scaleFor(30)
  .then((list) => console.table(list))
  .catch((error) => console.error(error))
  .then(() => pool.terminate());
