let engine = null;

function recognise(strokes) {
  const code = engine.classify(strokes); // race: no-read-before-ready
  postMessage(String.fromCodePoint(code));
}

WebAssembly.instantiateStreaming(fetch('ocr.wasm')).then(({ instance }) => {
  engine = instance.exports; // race: no-read-before-ready
});

onmessage = ({ data }) => {
  recognise(data); // race: no-read-before-ready
};
