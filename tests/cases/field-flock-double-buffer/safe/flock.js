onmessage = ({ data: { current, next } }) => {
  for (let i = 0; i < current.length; i++) {
    const leader = current[(i + 2) % current.length];
    next[i] = current[i] + (leader - current[i]) * 0.01 + Math.random();
  }
  postMessage(null);
};
