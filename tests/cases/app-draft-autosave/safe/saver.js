const KEEP = 20;

async function trim() {
  await navigator.locks.request('drafts', async () => {
    const drafts = await caches.open('drafts');
    for (const old of (await drafts.keys()).slice(0, -KEEP)) await drafts.delete(old);
  });
}

self.onmessage = async ({ data: text }) => {
  await navigator.locks.request('drafts', async () => {
    const drafts = await caches.open('drafts');
    await drafts.put(`/drafts/${Date.now()}`, new Response(text));
  });
  await trim();
  self.postMessage('saved');
};
