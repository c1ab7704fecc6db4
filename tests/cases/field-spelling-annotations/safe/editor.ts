import { wrap } from 'comlink';
import type { Draft, Speller } from './speller';

const speller = wrap<Speller>(new Worker(new URL('./speller.ts', import.meta.url), { type: 'module' }));

async function underline(text: string) {
  const draft: Draft = { words: text.split(/\s+/), mistakes: new Set() };
  draft.mistakes = await speller.check(draft);
  return draft.words.map((word) => (draft.mistakes.has(word) ? `_${word}_` : word)).join(' ');
}

underline('the quick brwon fox').then(console.log);
