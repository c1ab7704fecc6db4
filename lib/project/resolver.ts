import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ResolverFactory } from 'oxc-resolver';
import { MARKUP_FILE, PAGE_FILE, holdsCode, withoutLoaders } from '../platform/modules.js';
import { Configs } from './configs.js';
import type { FileIndex } from './file-index.js';
import { unescaped } from './outline.js';
import { isInside } from './root.js';
import { ScriptFinder } from './script-finder.js';
import { Workspace } from './workspace.js';

const TYPESCRIPT = ['.ts', '.tsx', '.mts', '.cts'];
const JAVASCRIPT = ['.js', '.jsx', '.mjs', '.cjs'];
const SOURCE_OF = { '.js': ['.ts', '.tsx', '.jsx'], '.jsx': ['.tsx'], '.mjs': ['.mts'], '.cjs': ['.cts'] };
const IN_SAME_FOLDER = /^\.\/[^\\/]+$/;
/** A processor names the scripts of `index.html` as if that were their folder. */
const AS_FOLDER = /[\\/][^\\/]+\.(?:html?|vue|svelte|md)(?=[\\/])/i;

const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

function createFactory(prefersTypeScript: boolean, readsTsconfig: boolean): ResolverFactory {
  const oxc = createRequire(import.meta.url)('oxc-resolver') as typeof import('oxc-resolver');
  const aliases = Object.entries(SOURCE_OF).map(([built, sources]) => [
    built,
    prefersTypeScript ? [...sources, built] : [built, ...sources],
  ]);
  return new oxc.ResolverFactory({
    extensions: prefersTypeScript ? [...TYPESCRIPT, ...JAVASCRIPT] : [...JAVASCRIPT, ...TYPESCRIPT],
    extensionAlias: Object.fromEntries(aliases),
    conditionNames: ['source', 'node', 'import', 'require'],
    mainFields: ['source', 'module', 'main'],
    ...(readsTsconfig && { tsconfig: 'auto' }),
  });
}

/**
 * Finds the project's own file for an import or for a worker's address. It holds for one layout of the index.
 * An ignored file is found only from another ignored file, so findings are the same before and after a build.
 */
export class Resolver {
  readonly #factories = new Map<string, ResolverFactory>();
  readonly #answers = new Map<string, string | undefined>();
  readonly #workerRules = new Map<string, readonly RegExp[]>();
  #layout: { readonly configs: Configs; readonly scripts: ScriptFinder } | undefined;
  #workspace: Workspace | undefined;

  constructor(
    private readonly root: string,
    private readonly index: FileIndex,
  ) {}

  get #configs(): Configs {
    return this.#readLayout().configs;
  }

  get #scripts(): ScriptFinder {
    return this.#readLayout().scripts;
  }

  #readLayout(): { readonly configs: Configs; readonly scripts: ScriptFinder } {
    if (this.#layout) return this.#layout;
    const configs = new Configs(this.root, this.index);
    const scripts = new ScriptFinder(this.root, this.index, configs, (place, from) => this.#fileAt(place, from));
    return (this.#layout = { configs, scripts });
  }

  resolveImport(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const spelt = specifier.startsWith('.') && this.#spelt(path.dirname(from), specifier, from);
    if (spelt) return spelt;
    const key = `${isTypeScript(from)} ${PAGE_FILE.test(from)} ${this.index.has(from)} ${path.dirname(from)}\0${specifier}`;
    if (!this.#answers.has(key)) this.#answers.set(key, this.#resolve(specifier, from));
    return this.#answers.get(key);
  }

  #resolve(specifier: string, from: string): string | undefined {
    const file = toPath(withoutLoaders(specifier));
    // A whole path is taken as it is: `#` and `?` may be part of a folder's name.
    if (isInside(this.root, file))
      return this.#fileAt(file, from) ?? this.#fileAt(file.replace(/\?[^\\/]*$/, ''), from);
    const request = file.replace(/\?.*/, '');
    if (path.isAbsolute(request)) return this.#fileAt(file, from) ?? this.#served(request, from);
    if (!request.startsWith('.')) return request === '' ? undefined : this.#byName(request, from);
    const folder = path.dirname(from);
    return (
      this.#inFolder(folder, request, from) ??
      (request.includes('%') ? this.#inFolder(folder, unescaped(request), from) : undefined) ??
      (MARKUP_FILE.test(folder) ? this.#inFolder(path.dirname(folder), request, from) : undefined) ??
      (PAGE_FILE.test(from) ? this.#served(request, from) : undefined)
    );
  }

  #fileAt(file: string, from: string): string | undefined {
    return this.#inFolder(path.dirname(file), `./${path.basename(file)}`, from);
  }

  /** What a browser is given for an address on its own site. */
  #served(address: string, from: string): string | undefined {
    return this.#scripts.firstOf(this.#scripts.placesOf(address, from), from);
  }

  /** Most imports spell out their file. Then no answer need be kept, and the resolver need not even be loaded. */
  #spelt(folder: string, request: string, from: string): string | undefined {
    const file = IN_SAME_FOLDER.test(request) ? folder + path.sep + request.slice(2) : path.join(folder, request);
    return isTypeScript(file) || !isTypeScript(from) ? this.index.find(file) : undefined;
  }

  #inFolder(folder: string, request: string, from: string): string | undefined {
    const found =
      this.#spelt(folder, request, from) ?? this.#factory(isTypeScript(from), false).sync(folder, request).path;
    if (!found || this.#isOwn(found, from)) return found;
    // An ignored file may have been compiled from the one beside it.
    const source = this.#factory(true, false).sync(folder, request).path;
    return source && this.#isOwn(source, from) ? source : undefined;
  }

  #byName(request: string, from: string): string | undefined {
    const prefersTypeScript = isTypeScript(from);
    // A broken tsconfig must not hide what can be found without it.
    const found =
      this.#factory(prefersTypeScript, true).resolveFileSync(from, request).path ??
      this.#factory(prefersTypeScript, false).sync(path.dirname(from), request).path;
    if (found && this.#isOwn(found, from)) return found;
    if (found && this.#isInstalled(found)) return undefined;
    const places = this.#configs.expand(request, from);
    const inWorkspace = (this.#workspace ??= new Workspace(this.index.listing.configs)).expand(request);
    return this.#scripts.firstOf([...places, ...inWorkspace], from);
  }

  #factory(prefersTypeScript: boolean, readsTsconfig: boolean): ResolverFactory {
    const kind = `${prefersTypeScript} ${readsTsconfig}`;
    const factory = this.#factories.get(kind) ?? createFactory(prefersTypeScript, readsTsconfig);
    this.#factories.set(kind, factory);
    return factory;
  }

  #isInstalled(file: string): boolean {
    return !isInside(this.root, file) || file.slice(this.root.length).split(path.sep).includes('node_modules');
  }

  #isOwn(file: string, from: string): boolean {
    return this.index.has(file) || (!this.index.has(from) && holdsCode(file) && !this.#isInstalled(file));
  }

  resolveScript(address: string, from: string): string | undefined {
    const found = this.#findScript(toPath(address), from);
    return found && MARKUP_FILE.test(found) ? undefined : found;
  }

  #findScript(given: string, from: string): string | undefined {
    if (given === '') return undefined;
    const scripts = this.#scripts;
    const isWhole = isInside(this.root, given);
    const file = isWhole ? given : given.replace(/(?<=.)[?#].*/, '');
    const inRoot = isWhole ? file.slice(this.root.length) : file;
    const places = isWhole
      ? [...new Set([file, this.root + inRoot.replace(AS_FOLDER, '')])]
      : scripts.placesOf(file, from);
    // Bundlers let `new URL('@/worker.ts', import.meta.url)` use an alias.
    const alias = /(?:^|[\\/])([@~#$][^\\/]*[\\/].+)$/.exec(inRoot)?.[1];
    return (
      scripts.firstOf(places, from) ??
      (alias && this.resolveImport(alias.replaceAll(path.sep, '/'), from)) ??
      scripts.bundledAs(file, from)
    );
  }

  resolveScriptEnd(end: string, from: string): string | undefined {
    return this.#scripts.endingIn(end, from);
  }

  bundledAs(address: string, from: string): string | undefined {
    return this.#scripts.bundledAs(address, from);
  }

  /** Whether a rule in the bundler's config makes a worker of what an import names. */
  importsAsWorker(specifier: string, from: string): boolean {
    const rules = this.#workerRules.get(from) ?? this.#configs.above(from).flatMap(({ workerRules }) => workerRules);
    this.#workerRules.set(from, rules);
    const file = rules.length > 0 && this.resolveImport(specifier, from);
    return !!file && rules.some((rule) => file.search(rule) >= 0);
  }
}

export function toPath(address: string): string {
  try {
    return address.startsWith('file:') ? fileURLToPath(address) : address;
  } catch {
    return ''; // An address that Node itself would refuse names no file.
  }
}
