let glossary: Map<string, string>;

async function loadGlossary(): Promise<void> {
  const response = await fetch('/glossary.json');
  glossary = new Map(await response.json());
}
const loaded = loadGlossary();

self.onmessage = async (event: MessageEvent<string>) => {
  await loaded;
  const words = event.data.split(' ');
  self.postMessage(words.map((word) => glossary.get(word) ?? word).join(' '));
};
export {};
