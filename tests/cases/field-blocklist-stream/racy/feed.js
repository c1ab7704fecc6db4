async function refresh() {
  postMessage({ kind: 'begin' }); // race: no-unsafe-map-publication
  for (const list of ['spam', 'phishing', 'malware']) {
    const response = await fetch(`/lists/${list}.json`);
    postMessage({ kind: 'part', domains: await response.json() }); // race: no-unsafe-map-publication
  }
  postMessage({ kind: 'end' });
  setTimeout(refresh, 60_000);
}

refresh();
