import * as Comlink from 'comlink';
import { useState } from 'react';
import type { Pantry } from './pantry';
import PantryWorker from './pantry?worker';

const pantry = Comlink.wrap<Pantry>(new PantryWorker());

export function Allergens({ ingredients }: { ingredients: string[] }) {
  const [warning, setWarning] = useState('');

  async function check() {
    const found = new Set<string>();
    await pantry.collect(ingredients, Comlink.proxy(found));
    setWarning([...found].join(', '));
  }

  return <button onClick={check}>{warning || 'Check allergens'}</button>;
}
