let loading: Promise<Set<string>>;

async function load(code: string): Promise<Set<string>> {
  const response = await fetch(`/words/${code}.txt`);
  return new Set((await response.text()).split('\n'));
}

self.onmessage = async ({ data }: MessageEvent) => {
  if (data.kind === 'language') {
    loading = load(data.code);
  } else if (data.kind === 'check') {
    const dictionary = await loading;
    self.postMessage(data.text.split(' ').filter((word: string) => !dictionary.has(word)));
  }
};
