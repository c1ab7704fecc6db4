const hasher = new Worker(new URL('./checksum.js', import.meta.url), { type: 'module' });
hasher.onmessage = ({ data }) => console.log('checksum', data);
const CHUNK = 1 << 20;

export async function digest(file, onProgress) {
  let sent = 0;
  for (let at = 0; at < file.size; at += CHUNK) {
    const bytes = new Uint8Array(await file.slice(at, at + CHUNK).arrayBuffer());
    hasher.postMessage({ at, bytes }, { transfer: [bytes.buffer] }); // race: no-use-after-transfer
    sent += bytes.length; // race: no-use-after-transfer
    onProgress(sent / file.size);
  }
}
document.querySelector('input').onchange = (e) => digest(e.target.files[0], console.log);
