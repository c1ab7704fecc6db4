const cache = new Map();
let lookups = 0;

async function locate(address) {
  lookups++;
  if (!cache.has(address)) {
    cache.set(address, fetch(`/geocode?q=${encodeURIComponent(address)}`).then((reply) => reply.json()));
  }
  return cache.get(address);
}

self.onconnect = ({ ports: [port] }) => {
  port.onmessage = async ({ data: addresses }) => {
    const places = new Map();
    for (const address of addresses) places.set(address, await locate(address));
    port.postMessage({ places, lookups });
  };
};
