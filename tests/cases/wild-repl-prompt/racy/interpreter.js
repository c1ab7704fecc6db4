function readNumber(mailbox, label) {
  while (Atomics.load(mailbox, 0) === 0) Atomics.wait(mailbox, 0, 0); // race: no-deadlock
  postMessage({ type: 'input', label }); // race: no-deadlock
  return Atomics.load(mailbox, 1);
}

onmessage = ({ data: mailbox }) => {
  const radius = readNumber(mailbox, 'radius?'); // race: no-deadlock
  postMessage({ type: 'print', value: Math.PI * radius ** 2 });
};
