const checker = new Worker('./checker.js');

async function wordsAt(url) {
  return (await (await fetch(url)).text()).split('\n');
}

async function boot() {
  const known = new Set(await wordsAt('/en.txt'));
  checker.postMessage({ type: 'dictionary', known }); // race: no-unsafe-map-publication
  for (const word of await wordsAt('/personal.txt')) known.add(word); // race: no-unsafe-map-publication
  document.querySelector('textarea').oninput = (e) => {
    checker.postMessage({ type: 'check', text: e.target.value });
  };
}
checker.onmessage = ({ data }) => console.log('misspelt', data);
boot();
