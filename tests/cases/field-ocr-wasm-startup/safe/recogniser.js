let engine = null;
const backlog = [];

function recognise(strokes) {
  const code = engine.classify(strokes);
  postMessage(String.fromCodePoint(code));
}

WebAssembly.instantiateStreaming(fetch('ocr.wasm')).then(({ instance }) => {
  engine = instance.exports;
  backlog.splice(0).forEach(recognise);
});

onmessage = ({ data }) => {
  if (engine === null) {
    backlog.push(data);
    return;
  }
  recognise(data);
};
