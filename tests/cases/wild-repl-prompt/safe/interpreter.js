function readNumber(mailbox, label) {
  postMessage({ type: 'input', label });
  while (Atomics.load(mailbox, 0) === 0) Atomics.wait(mailbox, 0, 0);
  return Atomics.load(mailbox, 1);
}

onmessage = ({ data: mailbox }) => {
  const radius = readNumber(mailbox, 'radius?');
  postMessage({ type: 'print', value: Math.PI * radius ** 2 });
};
