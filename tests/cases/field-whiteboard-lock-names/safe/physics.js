const FLOOR = 600;
const LOCK_NAME = 'marker';

function fall(marker) {
  return navigator.locks.request(LOCK_NAME, () => {
    marker[0] *= 0.999;
    marker[1] = Math.min(FLOOR, marker[1] + 4);
  });
}

self.onmessage = ({ data: marker }) => {
  setInterval(() => fall(marker), 16);
};
