function layOut(page) {
  return Array.from({ length: 60 }, (_, line) => `page ${page}, line ${line}`).join('\n');
}

onmessage = ({ data: { pages, token } }) => {
  let length = 0;
  for (let page = 1; page <= pages; page++) {
    if (Atomics.load(token, 0) === 1) return postMessage('cancelled'); // race: no-unshared-state
    length += layOut(page).length;
  }
  postMessage(`exported ${length} characters`);
};
