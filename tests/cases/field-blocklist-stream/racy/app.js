const feed = new Worker(new URL('./feed.js', import.meta.url), { type: 'module' });
const blocked = new Set();

feed.addEventListener('message', ({ data }) => {
  switch (data.kind) {
    case 'begin':
      blocked.clear(); // race: no-unsafe-map-publication
      break;
    case 'part':
      data.domains.forEach((domain) => blocked.add(domain)); // race: no-unsafe-map-publication
      break;
    case 'end':
      console.log(`${blocked.size} domains blocked`);
  }
});

document.querySelector('#sender').addEventListener('input', ({ target }) => {
  target.classList.toggle('blocked', blocked.has(target.value)); // race: no-unsafe-map-publication
});
