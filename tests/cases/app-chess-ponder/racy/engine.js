let opponentMoved = false;

function searchSlice() {
  let nodes = 0;
  for (let square = 0; square < 64; square++) nodes += (square * 7) % 5;
  return nodes;
}

async function ponder() {
  let nodes = 0;
  while (!opponentMoved) { // race: no-plain-busy-wait
    nodes += searchSlice();
    await Promise.resolve(); // race: no-plain-busy-wait
  }
  postMessage({ nodes });
}

addEventListener('message', ({ data }) => {
  if (data.command === 'ponder') ponder();
  if (data.command === 'moved') opponentMoved = true; // race: no-plain-busy-wait
});
