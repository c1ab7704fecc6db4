// Imports, read backwards. Only those that could name a file are ever resolved.
import path from 'node:path';
import type { FileIndex } from './file-index.js';
import { addTo } from './groups.js';
import { stemOf } from './outline.js';
import type { Resolver } from './resolver.js';

/** A relative path, or an alias that stands for a folder: it ends in the name of what it imports. */
const SPELT_OUT = /^(?:[./]|[@~]\/)/;

export class Importers {
  /** The files that hold each specifier. */
  readonly #holders = new Map<string, string[]>();
  /** The specifiers that are still to be resolved, by the name that they end in. */
  readonly #unresolved = new Map<string, string[]>();
  readonly #importers = new Map<string, string[]>();

  constructor(
    index: FileIndex,
    private readonly resolver: Resolver,
  ) {
    index.forEachOutline(({ imports }, file) => imports.forEach((specifier) => addTo(this.#holders, specifier, file)));

    const { configs, links } = index.listing;
    const configFolders = new Set([...configs.keys(), ...index.importMaps.keys()].map((file) => path.dirname(file)));
    // Through a link, or a folder's `main`, a path may lead to a file of any name.
    const indirect = new Set(['', '.', '..', ...[...configFolders, ...links.keys()].map(stemOf)]);
    this.#holders.forEach((holders, specifier) => {
      const stem = stemOf(specifier);
      if (!SPELT_OUT.test(specifier)) this.#resolveName(specifier, holders, configFolders);
      else if (indirect.has(stem)) this.#resolve(specifier, holders);
      else addTo(this.#unresolved, stem, specifier);
    });
  }

  /** May name an importer more than once. */
  of(file: string): readonly string[] {
    const stem = stemOf(file);
    for (const name of stem === 'index' ? [stem, stemOf(path.dirname(file))] : [stem]) {
      for (const specifier of this.#unresolved.get(name) ?? []) {
        this.#resolve(specifier, this.#holders.get(specifier) ?? []);
        this.#holders.delete(specifier);
      }
      this.#unresolved.delete(name);
    }
    return this.#importers.get(file) ?? [];
  }

  #resolve(specifier: string, holders: readonly string[]): void {
    for (const holder of holders) {
      const file = this.resolver.resolveImport(specifier, holder);
      if (file) addTo(this.#importers, file, holder);
    }
  }

  /** Most bare names are other people's packages, which one try under each config is enough to show. */
  #resolveName(specifier: string, holders: readonly string[], configFolders: ReadonlySet<string>): void {
    const byConfig = new Map<string, string[]>();
    for (const holder of holders) {
      let folder = path.dirname(holder);
      while (!configFolders.has(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
      // A tsconfig may cover TypeScript files only, or one folder only.
      addTo(
        byConfig,
        holder.slice(0, holder.indexOf(path.sep, folder.length + 1) + 1) + path.extname(holder) + folder,
        holder,
      );
    }
    for (const group of byConfig.values())
      if (this.resolver.resolveImport(specifier, group[0] as string)) this.#resolve(specifier, group);
  }
}
