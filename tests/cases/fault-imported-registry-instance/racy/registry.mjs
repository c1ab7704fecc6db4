class Registry {
  #items = new Map();
  register(name, fn) { this.#items.set(name, fn); } // race: no-unshared-state
  get(name) { return this.#items.get(name); } // race: no-unshared-state
}
export const registry = new Registry();
