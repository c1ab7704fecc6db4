const FLOOR = 600;
const LOCK_NAME = 'marker-position'; // race: no-ineffective-lock

function fall(marker) {
  return navigator.locks.request(LOCK_NAME, () => { // race: no-ineffective-lock
    marker[0] *= 0.999; // race: no-ineffective-lock, no-non-atomic-read-modify-write
    marker[1] = Math.min(FLOOR, marker[1] + 4); // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
}

self.onmessage = ({ data: marker }) => {
  setInterval(() => fall(marker), 16);
};
