const PAUSED = 0;

onmessage = ({ data: { control, lines, breakpoints } }) => {
  for (let line = 1; line <= lines; line++) {
    if (!breakpoints.includes(line)) continue;
    Atomics.store(control, PAUSED, 1);
    postMessage({ line });
    while (Atomics.load(control, PAUSED) === 1) {
      Atomics.wait(control, PAUSED, 1); // race: require-notify
    }
  }
};
