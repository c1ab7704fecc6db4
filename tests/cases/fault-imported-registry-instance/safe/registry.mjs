class Registry {
  #items = new Map();
  register(name, fn) { this.#items.set(name, fn); }
  get(name) { return this.#items.get(name); }
}
export const registry = new Registry();
registry.register('upper', (s) => s.toUpperCase());
