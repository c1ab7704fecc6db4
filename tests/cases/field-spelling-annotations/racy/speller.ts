import { expose } from 'comlink';

export interface Draft {
  words: string[];
  mistakes: Set<string>;
}

export class Speller {
  private known = new Set(['the', 'quick', 'brown', 'fox']);

  check(draft: Draft) {
    for (const word of draft.words) {
      if (!this.known.has(word)) draft.mistakes.add(word); // race: no-unsafe-map-publication, no-unshared-state
    }
  }
}

expose(new Speller());
