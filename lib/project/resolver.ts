import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ResolverFactory } from 'oxc-resolver';
import { SOURCE_FILE } from '../platform/modules.js';
import type { FileIndex } from './file-index.js';
import { unescaped } from './outline.js';
import { isInside } from './root.js';

const TYPESCRIPT = ['.ts', '.tsx', '.mts', '.cts'];
const JAVASCRIPT = ['.js', '.jsx', '.mjs', '.cjs'];
const SOURCE_OF = { '.js': ['.ts', '.tsx', '.jsx'], '.jsx': ['.tsx'], '.mjs': ['.mts'], '.cjs': ['.cts'] };
const BUILD_FOLDER = /(^|[\\/])(?:dist|build|lib|out)(?=[\\/])/;
const IN_SAME_FOLDER = /^\.\/[^\\/]+$/;
const PACKAGE_SPECIFIER = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/;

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
  #packages: Map<string, string> | undefined;

  constructor(
    private readonly root: string,
    private readonly index: FileIndex,
  ) {}

  resolveImport(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const spelt = specifier.startsWith('.') && this.#spelt(path.dirname(from), specifier, from);
    if (spelt) return spelt;
    const key = `${isTypeScript(from)} ${this.index.has(from)} ${path.dirname(from)}\0${specifier}`;
    if (!this.#answers.has(key)) this.#answers.set(key, this.#resolve(specifier, from));
    return this.#answers.get(key);
  }

  #resolve(specifier: string, from: string): string | undefined {
    const file = toPath(specifier);
    // A whole path is taken as it is: `#` and `?` may be part of a folder's name.
    if (path.isAbsolute(file)) return this.#inFolder(path.dirname(file), `./${path.basename(file)}`, from);
    const request = file.replace(/\?.*/, '');
    if (!request.startsWith('.')) return request === '' ? undefined : this.#byName(request, from);
    const folder = path.dirname(from);
    const found = this.#inFolder(folder, request, from);
    return found ?? (request.includes('%') ? this.#inFolder(folder, unescaped(request), from) : undefined);
  }

  /** Most imports spell out their file. Then no answer need be kept, and the resolver need not even be loaded. */
  #spelt(folder: string, request: string, from: string): string | undefined {
    const file = IN_SAME_FOLDER.test(request) ? folder + path.sep + request.slice(2) : path.join(folder, request);
    return this.index.has(file) && (isTypeScript(file) || !isTypeScript(from)) ? file : undefined;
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
    return found && this.#isInstalled(found) ? undefined : this.#inWorkspace(request, from);
  }

  /** A package of the workspace may not be linked or built yet, and what it exports is often ignored output. */
  #inWorkspace(request: string, from: string): string | undefined {
    const [, name = '', inner = 'index'] = PACKAGE_SPECIFIER.exec(request) ?? [];
    const folder = this.#packageFolders().get(name);
    if (!folder) return undefined;
    return (
      this.#inFolder(folder, inner === 'index' ? './' : `./${inner}`, from) ??
      this.#inFolder(folder, `./src/${inner.replace(BUILD_FOLDER, '.')}`, from)
    );
  }

  #packageFolders(): Map<string, string> {
    return (this.#packages ??= new Map(
      [...this.index.listing.configs].flatMap(([file, text]) => {
        const name = path.basename(file) === 'package.json' && /"name"\s*:\s*"([^"]+)"/.exec(text)?.[1];
        return name ? [[name, path.dirname(file)] as const] : [];
      }),
    ));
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
    return this.index.has(file) || (!this.index.has(from) && SOURCE_FILE.test(file) && !this.#isInstalled(file));
  }

  /** A relative address counts from a folder that is not known, the page's or the shell's, so the likely ones are tried. */
  resolveScript(address: string, from: string): string | undefined {
    const file = toPath(address);
    if (file === '') return undefined;
    const isWhole = isInside(this.root, file);
    const places = isWhole ? [file] : this.#placesOf(file.replace(/\?.*/, ''), from);
    const inSources = places.map((place) => this.root + place.slice(this.root.length).replace(BUILD_FOLDER, '$1src'));
    // Bundlers let `new URL('@/worker.ts', import.meta.url)` use an alias.
    const alias = /(?:^|[\\/])([@~#$][^\\/]*[\\/].+)$/.exec(isWhole ? file.slice(this.root.length) : file)?.[1];
    for (const candidate of [...places, ...inSources, ...(alias ? [alias.replaceAll(path.sep, '/')] : [])]) {
      const found = this.resolveImport(candidate, from);
      if (found) return found;
    }
    return undefined;
  }

  #placesOf(address: string, from: string): string[] {
    const folders: string[] = [];
    for (let folder = path.dirname(from); isInside(this.root, folder); folder = path.dirname(folder)) {
      folders.push(folder);
      if (folder === this.root) break;
    }
    const served = folders.flatMap((folder) => ['public', 'static'].map((name) => path.join(folder, name)));
    const spellings = [...new Set([address, unescaped(address)])];
    return [...folders, ...served].flatMap((base) => spellings.map((spelling) => path.join(base, spelling)));
  }
}

export function toPath(address: string): string {
  try {
    return address.startsWith('file:') ? fileURLToPath(address) : address;
  } catch {
    return ''; // An address that Node itself would refuse names no file.
  }
}
