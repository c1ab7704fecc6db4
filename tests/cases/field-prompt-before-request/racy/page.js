const runner = new Worker('runner.js');
runner.onerror = (event) => console.error(event.message);

runner.onmessage = ({ data }) => {
  if (data.type === 'confirm') {
    const reply = new Int32Array(data.reply);
    Atomics.store(reply, 0, window.confirm(data.question) ? 1 : 2);
    Atomics.notify(reply, 0);
  } else {
    console.log(data.text);
  }
};
