addEventListener('message', ({ data }) => {
  let sum = 0;
  data.digits.forEach((digit, i) => {
    sum += digit * (i % 2 ? 3 : 1);
  });
  Atomics.store(data.verdict, 0, sum % 10 === 0 ? 1 : 2);
  Atomics.notify(data.verdict, 0);
});
