// Tables that hold for the analysis of one program or circle. V8's young-generation collector keeps alive all values
// of a `WeakMap`, and all that a long-lived `Map` held before it was cleared. Each trace would last until a full
// collection, so these get a new `Map` for each analysis.

const tables: { reset(): void }[] = [];

export class ScratchMap<Key, Item> {
  #items: Map<Key, Item> | undefined;

  get(key: Key): Item | undefined {
    return this.#items?.get(key);
  }

  has(key: Key): boolean {
    return this.#items?.has(key) ?? false;
  }

  set(key: Key, item: Item): this {
    if (!this.#items) tables.push(this);
    (this.#items ??= new Map()).set(key, item);
    return this;
  }

  delete(key: Key): void {
    this.#items?.delete(key);
  }

  reset(): void {
    this.#items = undefined;
  }
}

export class ScratchSet<Item> extends ScratchMap<Item, true> {
  add(item: Item): void {
    this.set(item, true);
  }
}

/** Call when an analysis ends. */
export function clearScratch(): void {
  for (const table of tables.splice(0)) table.reset();
}

/** `find`, which runs once for each first argument in one analysis. */
export function remembered<Key, Rest extends unknown[], Result>(
  find: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const known = new ScratchMap<Key, Result>();
  return (key, ...rest) => {
    if (!known.has(key)) known.set(key, find(key, ...rest));
    return known.get(key) as Result;
  };
}
