const mailbox = new Int32Array(new SharedArrayBuffer(8));
const interpreter = new Worker('./interpreter.js');
interpreter.onmessage = ({ data }) => {
  if (data.type === 'input') {
    Atomics.store(mailbox, 1, Number(prompt(data.label)));
    Atomics.store(mailbox, 0, 1);
    Atomics.notify(mailbox, 0);
  } else {
    console.log(data.value);
  }
};
interpreter.postMessage(mailbox);
