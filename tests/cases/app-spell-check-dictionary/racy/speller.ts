let dictionary: Set<string>;

async function load(code: string): Promise<Set<string>> {
  const response = await fetch(`/words/${code}.txt`);
  return new Set((await response.text()).split('\n'));
}

self.onmessage = async ({ data }: MessageEvent) => {
  if (data.kind === 'language') {
    dictionary = await load(data.code); // race: no-read-before-ready
  } else if (data.kind === 'check') {
    self.postMessage(data.text.split(' ').filter((word: string) => !dictionary.has(word))); // race: no-read-before-ready
  }
};
