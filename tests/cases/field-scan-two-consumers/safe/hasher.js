onmessage = async ({ data }) => {
  const digest = await crypto.subtle.digest('SHA-256', data);
  postMessage(new Uint8Array(digest));
};
