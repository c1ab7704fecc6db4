let opponentMoved = false;

function searchSlice() {
  let nodes = 0;
  for (let square = 0; square < 64; square++) nodes += (square * 7) % 5;
  return nodes;
}

async function ponder() {
  let nodes = 0;
  while (!opponentMoved) {
    nodes += searchSlice();
    await new Promise((resolve) => setTimeout(resolve));
  }
  postMessage({ nodes });
}

addEventListener('message', ({ data }) => {
  if (data.command === 'ponder') ponder();
  if (data.command === 'moved') opponentMoved = true;
});
