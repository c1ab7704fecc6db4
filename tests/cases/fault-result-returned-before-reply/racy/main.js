function hash(text) {
  let result;
  const worker = new Worker('worker.js');
  worker.onmessage = (e) => { result = e.data; };
  worker.postMessage(text);
  return result; // race: no-read-before-ready
}
document.querySelector('button').onclick = () => console.log(hash('hello'));
