const { port } = new SharedWorker(new URL('./basket.ts', import.meta.url), { type: 'module' });
const pending = new Map<number, (basket: Map<string, number>) => void>();
let lastId = 0;

port.onmessage = ({ data: { id, basket } }) => {
  pending.get(id)?.(basket);
  pending.delete(id);
};

function call(method: 'add' | 'remove', item: string): Promise<Map<string, number>> {
  const id = ++lastId;
  port.postMessage({ id, method, item });
  return new Promise((resolve) => pending.set(id, resolve));
}

await Promise.all([call('add', 'tea'), call('add', 'scones')]);
const basket = await call('remove', 'tea');
document.title = `${basket.size} in basket`;
