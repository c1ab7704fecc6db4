export async function record(onChunk) {
  const context = new AudioContext();
  await context.audioWorklet.addModule(new URL('./chunker.js', import.meta.url));
  const microphone = await navigator.mediaDevices.getUserMedia({ audio: true });
  const node = new AudioWorkletNode(context, 'chunker');
  node.port.onmessage = ({ data }) => onChunk(new Float32Array(data));
  context.createMediaStreamSource(microphone).connect(node);
}
