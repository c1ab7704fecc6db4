const PENDING = 0;
const YES = 1;

function confirmSync(question) {
  const reply = new Int32Array(new SharedArrayBuffer(4));
  const request = { type: 'confirm', question, reply: reply.buffer };
  queueMicrotask(() => postMessage(request)); // race: no-deadlock
  Atomics.wait(reply, 0, PENDING); // race: no-deadlock
  return Atomics.load(reply, 0) === YES;
}

const text = confirmSync('Overwrite the saved game?') ? 'saved' : 'kept';
postMessage({ type: 'print', text });
