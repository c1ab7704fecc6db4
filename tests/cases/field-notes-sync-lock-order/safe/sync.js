async function moveBackToDrafts() {
  const outbox = await caches.open('outbox');
  const note = await outbox.match('/note');
  if (!note) return;
  await (await caches.open('drafts')).put('/note', note);
  await outbox.delete('/note');
}

onmessage = async () => {
  await navigator.locks.request('drafts', async () => {
    await navigator.locks.request('outbox', moveBackToDrafts);
  });
};
