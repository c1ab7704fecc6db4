const timer = setInterval(() => {
  if (process.env.STOP === '1') clearInterval(timer);
  else console.log('tick');
}, 100);
