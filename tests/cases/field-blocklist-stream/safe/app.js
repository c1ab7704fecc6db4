const feed = new Worker(new URL('./feed.js', import.meta.url), { type: 'module' });
let blocked = new Set();
let incoming = new Set();

feed.addEventListener('message', ({ data }) => {
  switch (data.kind) {
    case 'begin':
      incoming = new Set();
      break;
    case 'part':
      data.domains.forEach((domain) => incoming.add(domain));
      break;
    case 'end':
      blocked = incoming;
      console.log(`${blocked.size} domains blocked`);
  }
});

document.querySelector('#sender').addEventListener('input', ({ target }) => {
  target.classList.toggle('blocked', blocked.has(target.value));
});
