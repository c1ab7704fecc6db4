const recogniser = new Worker('recogniser.js');
const transcript = document.querySelector('#transcript');

recogniser.onmessage = ({ data }) => transcript.append(data);
for (const strokes of [0x1f11, 0x0e0a, 0x1504]) {
  recogniser.postMessage(strokes);
}
