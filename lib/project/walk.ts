import { createRequire } from 'node:module';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { SOURCE_FILE } from '../platform/modules.js';
import { listFolder, readText } from './disk.js';

interface Exclusions {
  readonly folder: string;
  readonly patterns: Ignore;
}

function exclusions(folder: string, patterns: string | readonly string[]): Exclusions {
  const create = createRequire(import.meta.url)('ignore') as () => Ignore;
  return { folder, patterns: create().add(patterns) };
}

function isExcluded(rules: readonly Exclusions[], file: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const relative = file.slice(folder.length + 1).replaceAll(path.sep, '/');
    const { ignored, unignored } = patterns.test(isFolder ? `${relative}/` : relative);
    if (ignored || unignored) return ignored;
  }
  return false;
}

export interface Listing {
  readonly sources: string[];
  /** The files that decide how imports resolve. */
  readonly configs: string[];
}

/** Lists a project's files. Links are not followed, so the walk cannot loop or leave the project. */
export function walk(root: string, ignore: readonly string[]): Listing {
  const listing: Listing = { sources: [], configs: [] };
  const stated = ignore.length > 0 ? [exclusions(root, ignore)] : [];
  const pending: [string, readonly Exclusions[]][] = [[root, []]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [folder, inherited] = next;
    const entries = listFolder(folder);
    const own = entries.some(({ name }) => name === '.gitignore')
      ? readText(path.join(folder, '.gitignore'))
      : undefined;
    const rules = typeof own === 'string' ? [...inherited, exclusions(folder, own)] : inherited;
    const all = [...rules, ...stated];
    for (const entry of entries) {
      const { name } = entry;
      const file = folder + path.sep + name;
      if (entry.isDirectory()) {
        if (name !== 'node_modules' && !name.startsWith('.') && !isExcluded(all, file, true))
          pending.push([file, rules]);
      } else if (SOURCE_FILE.test(name)) {
        if (entry.isFile() && !isExcluded(all, file, false)) listing.sources.push(file);
      } else if (/^(package|[tj]sconfig.*)\.json$/.test(name)) listing.configs.push(file);
    }
  }
  return listing;
}
