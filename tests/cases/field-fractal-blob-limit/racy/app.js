const MAX_ITERATIONS = 500;

function workerBody() {
  self.onmessage = ({ data }) => {
    let x = 0;
    let y = 0;
    let turns = 0;
    while (x * x + y * y < 4 && turns < MAX_ITERATIONS) { // race: no-unshared-state
      [x, y] = [x * x - y * y + data.re, 2 * x * y + data.im];
      turns++;
    }
    self.postMessage(turns);
  };
}

const source = new Blob([`(${workerBody.toString()})()`], { type: 'text/javascript' }); // race: no-unshared-state
const worker = new Worker(URL.createObjectURL(source)); // race: no-unshared-state

worker.onmessage = ({ data }) => {
  document.title = data === MAX_ITERATIONS ? 'inside' : `escapes after ${data}`;
};

document.querySelector('canvas').onclick = ({ offsetX, offsetY }) => {
  const point = { re: offsetX / 200 - 2, im: offsetY / 200 - 1 };
  worker.postMessage(point);
};
