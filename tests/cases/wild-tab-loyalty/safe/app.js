const points = new Float64Array(new SharedArrayBuffer(8));
const earn = new Worker('./earn.js');
const spend = new Worker('./spend.js');

document.querySelector('#buy').addEventListener('click', () => {
  earn.postMessage({ points, amount: 25 });
});
document.querySelector('#redeem').addEventListener('click', () => {
  spend.postMessage({ points, amount: 100 });
});
