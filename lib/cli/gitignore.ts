import { existsSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { readText } from '../project/disk.js';
import { shownPath } from './place.js';

interface Patterns {
  readonly folder: string;
  readonly matcher: Ignore;
}

/** The `.gitignore` files that apply in one folder, the nearest first. */
export type GitRules = readonly Patterns[];

export function createMatcher(patterns: string | readonly string[]): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}

/** A matcher ignores all that is under a folder that it ignores, even when a nearer file has taken the folder back. */
function admitting(entered: string, { folder, matcher }: Patterns): Patterns {
  const relative = `${shownPath(entered, folder)}/`;
  if (!matcher.ignores(relative)) return { folder, matcher };
  const exception = `!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`;
  return { folder, matcher: createMatcher([]).add(matcher).add(exception) };
}

/** The rules in a folder that is not ignored, given those in its parent. */
export function rulesIn(folder: string, outer: GitRules): GitRules {
  const inherited = outer.map((patterns) => admitting(folder, patterns));
  const text = readText(path.join(folder, '.gitignore'));
  return typeof text === 'string' ? [{ folder, matcher: createMatcher(text) }, ...inherited] : inherited;
}

export function isGitIgnored(rules: GitRules, file: string, isFolder: boolean): boolean {
  for (const { folder, matcher } of rules) {
    const { ignored, unignored } = matcher.test(shownPath(file, folder) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(path.join(folder, '.git'))) return folder;
  return folder === path.dirname(folder) ? undefined : repositoryOf(path.dirname(folder));
}

/** What is in force for a path from above: up to the top of its repository, or else up to the folder `top`. */
export function rulesAbove(file: string, isFolder: boolean, top: string): { rules: GitRules; isIgnored: boolean } {
  let folder = repositoryOf(isFolder ? file : path.dirname(file)) ?? top;
  let rules: GitRules = [];
  for (const name of path.relative(folder, file).split(path.sep).filter(Boolean)) {
    rules = rulesIn(folder, rules);
    folder = path.join(folder, name);
    // The rules that ignore a folder would ignore all that is in it, so none is handed on.
    if (isGitIgnored(rules, folder, isFolder || folder !== file)) return { rules: [], isIgnored: true };
  }
  return { rules, isIgnored: false };
}
