const NONE = -1;

onmessage = ({ data: { selection, count } }) => {
  setInterval(() => {
    const lost = Math.random() < 0.2;
    Atomics.store(selection, 0, lost ? NONE : Math.floor(Math.random() * count));
  }, 5);
};
