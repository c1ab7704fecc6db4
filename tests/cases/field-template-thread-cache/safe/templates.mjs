const compiled = new Map();
let misses = 0;

const invalidations = new BroadcastChannel('templates');
invalidations.onmessage = () => compiled.clear();
invalidations.unref();

export function render(template, values) {
  if (!compiled.has(template)) {
    misses++;
    compiled.set(template, template.split(/[{}]/));
  }
  return compiled.get(template).map((part, i) => (i % 2 ? values[part] : part)).join('');
}

export const missCount = () => misses;

export function invalidate() {
  compiled.clear();
  invalidations.postMessage('clear');
}
