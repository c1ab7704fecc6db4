const timer = setInterval(() => {
  if (process.env.STOP === '1') clearInterval(timer); // race: no-unshared-state
  else console.log('tick');
}, 100);
