let glossary: Map<string, string>;

async function loadGlossary(): Promise<void> {
  const response = await fetch('/glossary.json');
  glossary = new Map(await response.json()); // race: no-read-before-ready
}
loadGlossary(); // race: no-read-before-ready

self.onmessage = async (event: MessageEvent<string>) => {
  const words = event.data.split(' ');
  self.postMessage(words.map((word) => glossary.get(word) ?? word).join(' ')); // race: no-read-before-ready
};
export {};
