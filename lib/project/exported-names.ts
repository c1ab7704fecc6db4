// An index file may pass on hundreds of modules with `export *`, and each is asked about every name that is imported.

const PASSES_ON_ALL = /export\s*\*|__export|module\.exports\s*=/;
const NAMED_IMPORTS = /\bimport (?:type )?\{([^}]*)\}/g;

/** What a module may export, going by its text. */
export class ExportedNames {
  readonly #passesOnAll: boolean;
  /** A module that imports a name cannot declare it, and can pass it on only in a list of exports. */
  readonly #onlyImported: ReadonlySet<string>;
  readonly #answers = new Map<string, boolean>();

  constructor(readonly text: string) {
    const lists = text.includes('export {') ? [] : [...text.matchAll(NAMED_IMPORTS)];
    this.#passesOnAll = PASSES_ON_ALL.test(text);
    this.#onlyImported = new Set(lists.flatMap(([, list = '']) => list.split(',').map((name) => name.trim())));
  }

  mayHave(name: string): boolean {
    if (this.#passesOnAll) return true;
    if (!this.#answers.has(name)) this.#answers.set(name, !this.#onlyImported.has(name) && this.text.includes(name));
    return this.#answers.get(name) === true;
  }
}
