import { homedir } from 'node:os';
import path from 'node:path';
import { holdsCode } from '../platform/modules.js';
import { listFolder, readText, realPath, statOf } from './disk.js';
import { admitting, enclosingFolders, exclusionsIn, isExcluded, type Exclusions } from './exclusions.js';
import { Stamp } from './stamp.js';

/** Other people's code and tools' stores, which are seldom named in a `.gitignore`. */
export const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.jj', '.svn', '.yarn', '.pnpm-store']);
const CONFIG_FILE = /^(?:package|[tj]sconfig.*|deno|import[_-]?map)\.jsonc?$/;
const BUILD_SCRIPT =
  /^(?:(?:electron\.)?vite|webpack|rspack|rsbuild|rollup|rolldown|tsup|tsdown|esbuild|build|bundle|(?:svelte|astro|nuxt|next|vue|craco)\.config)(?:[.-][\w.-]+)?\.[cm]?[jt]s$/;

export interface Listing {
  /** Each source file, with the number by which the file system knows its folder. */
  readonly sources: Map<string, number>;
  /** The text of the files that decide how imports resolve. */
  readonly configs: Map<string, string>;
  /** Where each symbolic link leads. */
  readonly links: Map<string, string>;
  /** When each `node_modules` folder last changed, since it holds the links between a workspace's packages. */
  readonly installs: Map<string, number | undefined>;
  /** The listing holds for as long as all of these do. */
  readonly stamps: [path: string, stamp: Stamp][];
}

/** A loose file in the home folder, or at the top of the disk, does not make all below it one project. */
function isTooWide(root: string): boolean {
  const isGeneral = root === path.dirname(root) || root === homedir();
  return isGeneral && !statOf(path.join(root, 'package.json'));
}

function readWatched(file: string, { stamps }: Listing): string {
  stamps.push([file, new Stamp()]);
  const text = readText(file);
  return typeof text === 'string' ? text : '';
}

function exclusionsAbove(root: string, listing: Listing): Exclusions[] {
  const lists = enclosingFolders(root).flatMap((folder) => {
    const file = path.join(folder, '.gitignore');
    listing.stamps.push([folder, new Stamp()]);
    return statOf(file)?.isFile() ? exclusionsIn(folder, readWatched(file, listing)) : [];
  });
  // A package that is ignored as a whole, and linted all the same, is a project in its own right.
  return isExcluded(lists, root, true) ? [] : lists;
}

/** Lists a project's files. Links are not followed, so the walk cannot loop or leave the project. */
export function walk(root: string, ignore: readonly string[]): Listing {
  const listing: Listing = {
    sources: new Map(),
    configs: new Map(),
    links: new Map(),
    installs: new Map(),
    stamps: [],
  };
  const stated = ignore.length > 0 ? [exclusionsIn(root, ignore)] : [];
  const descends = !isTooWide(root);
  const pending: [string, readonly Exclusions[]][] = [[root, exclusionsAbove(root, listing)]];
  for (const [folder, inherited] of pending) {
    const identity = statOf(folder)?.ino ?? 0;
    listing.stamps.push([folder, new Stamp()]);
    const entries = listFolder(folder);
    const prefix = path.join(folder, path.sep);
    const lists = entries.some((entry) => entry.name === '.gitignore' && entry.isFile())
      ? [...inherited, exclusionsIn(folder, readWatched(`${prefix}.gitignore`, listing))]
      : inherited;
    const all = [...lists, ...stated];
    for (const entry of entries) {
      const { name } = entry;
      const file = prefix + name;
      if (entry.isFile()) {
        const isSource = holdsCode(name) && (all.length === 0 || !isExcluded(all, file, false));
        if (isSource) listing.sources.set(file, identity);
        if ((isSource ? BUILD_SCRIPT : CONFIG_FILE).test(name)) listing.configs.set(file, readWatched(file, listing));
      } else if (entry.isSymbolicLink()) {
        listing.links.set(file, realPath(file));
      } else if (name === 'node_modules') {
        listing.stamps.push([file, new Stamp()]);
        listing.installs.set(file, statOf(file)?.ctimeMs);
      } else if (descends && entry.isDirectory() && !SKIPPED_FOLDERS.has(name) && !isExcluded(all, file, true)) {
        pending.push([file, admitting(lists, file)]);
      }
    }
  }
  return listing;
}

function sameMap(a: ReadonlyMap<string, unknown>, b: ReadonlyMap<string, unknown>): boolean {
  if (a.size !== b.size) return false;
  for (const [key, value] of a) if (b.get(key) !== value) return false;
  return true;
}

export function sameListing(a: Listing, b: Listing): boolean {
  return (['sources', 'configs', 'links', 'installs'] as const).every((part) => sameMap(a[part], b[part]));
}
