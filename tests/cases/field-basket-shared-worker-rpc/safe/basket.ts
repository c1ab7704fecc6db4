declare const self: SharedWorkerGlobalScope;

const basket = new Map<string, number>();

self.onconnect = ({ ports: [port] }) => {
  port.onmessage = ({ data: { id, method, item } }) => {
    if (method === 'add') basket.set(item, (basket.get(item) ?? 0) + 1);
    else basket.delete(item);
    port.postMessage({ id, basket });
  };
};

export {};
