import { wrap } from 'comlink';
import type { Draft, Speller } from './speller';

const speller = wrap<Speller>(new Worker(new URL('./speller.ts', import.meta.url), { type: 'module' }));

async function underline(text: string) {
  const draft: Draft = { words: text.split(/\s+/), mistakes: new Set() };
  await speller.check(draft); // race: no-unsafe-map-publication, no-unshared-state
  return draft.words.map((word) => (draft.mistakes.has(word) ? `_${word}_` : word)).join(' '); // race: no-unsafe-map-publication, no-unshared-state
}

underline('the quick brwon fox').then(console.log);
