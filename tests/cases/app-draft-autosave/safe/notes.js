const saver = new Worker(new URL('./saver.js', import.meta.url), { type: 'module' });

document.querySelector('textarea').addEventListener('change', ({ target }) => saver.postMessage(target.value));

saver.onmessage = () =>
  navigator.locks.request('drafts', { mode: 'shared' }, async () => {
    const drafts = await caches.open('drafts');
    document.querySelector('#saved').textContent = (await drafts.keys()).length;
  });
