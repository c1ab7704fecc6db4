const sync = new Worker(new URL('./sync.js', import.meta.url), { type: 'module' });

function publish(text) {
  return navigator.locks.request('drafts', () => // race: no-deadlock
    navigator.locks.request('outbox', async () => { // race: no-deadlock
      await (await caches.open('outbox')).put('/note', new Response(text));
      await (await caches.open('drafts')).delete('/note');
    }));
}

document.querySelector('#publish').onclick = () => publish(document.querySelector('textarea').value);
window.addEventListener('offline', () => sync.postMessage('recall'));
