const validator = new Worker('./validate.js');

async function isValid(digits) {
  const verdict = new Int32Array(new SharedArrayBuffer(4));
  validator.postMessage({ digits, verdict });
  await Atomics.waitAsync(verdict, 0, 0).value;
  return Atomics.load(verdict, 0) === 1;
}

const field = document.querySelector('#ean');
field.addEventListener('change', async () => {
  const valid = await isValid([...field.value].map(Number));
  field.classList.toggle('invalid', !valid);
});
