// What a text test can tell of a file, without parsing it.
import path from 'node:path';
import { THREAD_MARKER } from '../platform/modules.js';

export interface Outline {
  /** Whether it may start a thread, make shared memory or synchronize. */
  readonly hasMarker: boolean;
  /** What it may import. */
  readonly imports: readonly string[];
  /** Other strings that end like the name of a script, and so may name a worker. */
  readonly scripts: readonly string[];
}

const IMPORT = /\b(?:from|import|require|resolve)\s*\(?\s*(['"`])([^'"`\n]{1,300})\1/g;
const SCRIPT_END = /\.[cm]?[jt]sx?['"`]/g;
const NONE: readonly string[] = [];

/** A match is a slice of its file's text, and would keep all of that text alive. */
const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

export function outlineOf(text: string): Outline {
  const imports = new Set<string>();
  const ends = new Set<number>();
  for (const match of text.matchAll(IMPORT)) {
    imports.add(detached(match[2] ?? ''));
    // `resolve('worker.js')` may be either.
    if (!match[0].startsWith('resolve')) ends.add(match.index + match[0].length);
  }
  const scripts = new Set<string>();
  for (const { index, 0: end } of text.matchAll(SCRIPT_END)) {
    const name = ends.has(index + end.length)
      ? undefined
      : /[^'"`/\\}\n]+$/.exec(text.slice(Math.max(0, index - 100), index))?.[0];
    if (name) scripts.add(detached(name));
  }
  for (const [, name = ''] of text.includes('Worker')
    ? text.matchAll(/\bnew (?:URL|Worker)\(\s*['"`](?:[^'"`\n]*\/)?([\w.-]+)['"`]/g)
    : [])
    scripts.add(stemOf(detached(name)));
  return {
    hasMarker: THREAD_MARKER.test(text),
    imports: imports.size > 0 ? [...imports] : NONE,
    scripts: scripts.size > 0 ? [...scripts] : NONE,
  };
}

/** The last name in a path or specifier, without its extension: the part that both must have in common. */
export function stemOf(name: string): string {
  const last = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf(path.sep)) + 1);
  return last.replace(/(?:\.[cm]?[jt]sx?)?(?:\?.*)?$/, '');
}

export function sameOutline(a: Outline | undefined, b: Outline | undefined): boolean {
  return (
    a?.hasMarker === b?.hasMarker && a?.imports.join() === b?.imports.join() && a?.scripts.join() === b?.scripts.join()
  );
}
