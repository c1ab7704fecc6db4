import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ResolverFactory } from 'oxc-resolver';
import { SOURCE_FILE } from '../platform/modules.js';
import { isInside } from './root.js';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const SOURCE_OF = { '.js': ['.ts', '.tsx', '.jsx'], '.jsx': ['.tsx'], '.mjs': ['.mts'], '.cjs': ['.cts'] };
const BUILD_FOLDER = /(^|[\\/])(?:dist|build|lib|out)(?=[\\/])/;

function createFactory(prefersTypeScript: boolean, readsTsconfig: boolean): ResolverFactory {
  const oxc = createRequire(import.meta.url)('oxc-resolver') as typeof import('oxc-resolver');
  const aliases = Object.entries(SOURCE_OF).map(([built, sources]) => [
    built,
    prefersTypeScript ? [...sources, built] : [built, ...sources],
  ]);
  return new oxc.ResolverFactory({
    extensions: prefersTypeScript ? EXTENSIONS : EXTENSIONS.toReversed(),
    extensionAlias: Object.fromEntries(aliases),
    conditionNames: ['source', 'node', 'import', 'require'],
    mainFields: ['source', 'module', 'main'],
    ...(readsTsconfig && { tsconfig: 'auto' }),
  });
}

/** Finds the project's own file for an import or for a worker's address. Make a new one when files come or go. */
export class Resolver {
  readonly #factories = new Map<string, ResolverFactory>();
  readonly #answers = new Map<string, string | undefined>();

  constructor(private readonly root: string) {}

  resolveImport(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const prefersTypeScript = /\.[cm]?tsx?$/.test(from);
    const key = `${prefersTypeScript} ${path.dirname(from)}\0${specifier}`;
    if (!this.#answers.has(key)) this.#answers.set(key, this.#resolve(specifier, from, prefersTypeScript));
    return this.#answers.get(key);
  }

  #resolve(specifier: string, from: string, prefersTypeScript: boolean): string | undefined {
    const file = toPath(specifier);
    // A path is taken as it is: `#` and `?` may be part of a folder's name.
    const [importer, request] = path.isAbsolute(file)
      ? [file, `./${path.basename(file)}`]
      : [from, file.replace(/\?.*/, '')];
    const attempt = (readsTsconfig: boolean): string | undefined => {
      const kind = `${prefersTypeScript} ${readsTsconfig}`;
      const factory = this.#factories.get(kind) ?? createFactory(prefersTypeScript, readsTsconfig);
      this.#factories.set(kind, factory);
      return (
        readsTsconfig ? factory.resolveFileSync(importer, request) : factory.sync(path.dirname(importer), request)
      ).path;
    };
    // Only a bare name can be an alias, and a broken tsconfig must not hide the rest.
    const found = request.startsWith('.') ? attempt(false) : (attempt(true) ?? attempt(false));
    const isOwn =
      found &&
      SOURCE_FILE.test(found) &&
      isInside(this.root, found) &&
      !found.slice(this.root.length).includes('node_modules');
    return isOwn ? found : undefined;
  }

  /** A relative address counts from a folder that is not known, the page's or the shell's, so the likely ones are tried. */
  resolveScript(address: string, from: string): string | undefined {
    const file = toPath(address);
    if (file === '') return undefined;
    const bases = [path.dirname(from)];
    for (let folder = path.dirname(from); folder !== this.root && isInside(this.root, folder);)
      bases.push((folder = path.dirname(folder)));
    bases.push(...['public', 'static'].map((name) => path.join(this.root, name)));
    const places = isInside(this.root, file) ? [file] : bases.map((base) => path.join(base, file.replace(/\?.*/, '')));
    const inSources = places.map((place) => this.root + place.slice(this.root.length).replace(BUILD_FOLDER, '$1src'));
    // Bundlers let `new URL('@/worker.ts', import.meta.url)` use an alias.
    const alias = /(?:^|[\\/])([@~#$][^\\/]*[\\/].+)$/.exec(
      isInside(this.root, file) ? file.slice(this.root.length) : file,
    )?.[1];
    for (const candidate of [...places, ...inSources, ...(alias ? [alias.replaceAll(path.sep, '/')] : [])]) {
      const found = this.resolveImport(candidate, from);
      if (found) return found;
    }
    return undefined;
  }
}

export function toPath(address: string): string {
  try {
    return address.startsWith('file:') ? fileURLToPath(address) : address;
  } catch {
    return ''; // An address that Node itself would refuse names no file.
  }
}
