function hash(text) {
  const worker = new Worker('worker.js');
  worker.postMessage(text);
  return new Promise((resolve) => { worker.onmessage = (e) => resolve(e.data); });
}
document.querySelector('button').onclick = async () => console.log(await hash('hello'));
