// What a text test can tell of a file, without parsing it.
import path from 'node:path';
import { hasThreadMarker, isInCommentLine } from './markers.js';

export interface Outline {
  /** Whether it may start a thread, make shared memory or synchronize. */
  readonly hasMarker: boolean;
  /** What it may import. */
  readonly imports: readonly string[];
  /** Other strings that look like the path of a script, and so may name a worker. */
  readonly scripts: readonly string[];
}

const IMPORT = /(?:from|import|require|resolve)\s*(?:\(\s*(?:\/\*[^*]{0,200}\*\/\s*)*)?['"`]([^'"`\n]{1,300})['"`]/g;
const TYPE_IMPORT = /(?:im|ex)port type (?:\{[^}]{0,2000}\}|\w+|\* as \w+) (?=from)/g;
const SCRIPT_END = /\.[cm]?[jt]sx?(?:[?#][\w=&-]{0,40})?['"`]/g;
/** Where a worker's path stands, it may go without its extension. */
const WORKER_PATH = /(?:new (?:URL|\w*Worker)\(|dirname\s*[,+])\s*['"`]([^'"`\n]{1,300})['"`]/g;
const LONGEST_PATH = 200;
const NONE: readonly string[] = [];

/** A match is a slice of its file's text, and would keep all of that text alive. */
const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

const listOf = (names: Set<string>): readonly string[] => (names.size > 0 ? Array.from(names, detached).sort() : NONE);

/** The known end of the path that stops at `end`. The arguments of `join('jobs', 'a.js')` count as one path. */
function pathBefore(text: string, end: number): string {
  const before = text.slice(Math.max(0, end - LONGEST_PATH), end).replace(/['"]\s*,\s*['"]|\\+/g, '/');
  return before.slice(Math.max(...["'", '"', '`', '}', '\n'].map((mark) => before.lastIndexOf(mark))) + 1);
}

export function outlineOf(text: string): Outline {
  const ofTypes = new Set<number>();
  while (TYPE_IMPORT.test(text)) ofTypes.add(TYPE_IMPORT.lastIndex);
  const imports = new Set<string>();
  const importEnds = new Set<number>();
  for (let match; (match = IMPORT.exec(text));) {
    if (!ofTypes.has(match.index) && !isInCommentLine(text, match.index)) imports.add(match[1] ?? '');
    // `resolve('worker.js')` may be either.
    if (!match[0].startsWith('resolve')) importEnds.add(IMPORT.lastIndex);
  }
  const scripts = new Set<string>();
  for (let match; (match = SCRIPT_END.exec(text));) {
    if (importEnds.has(SCRIPT_END.lastIndex) || isInCommentLine(text, match.index)) continue;
    scripts.add(`${pathBefore(text, match.index)}.js`);
  }
  const hasMarker = hasThreadMarker(text);
  if (hasMarker) for (const [, name = ''] of text.matchAll(WORKER_PATH)) scripts.add(name);
  return { hasMarker, imports: listOf(imports), scripts: listOf(scripts) };
}

/** An address spells `my worker.js` as `my%20worker.js`. A `%` that is no such escape stays. */
export function unescaped(address: string): string {
  if (!address.includes('%')) return address;
  return address.replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString());
}

export const withoutExtension = (name: string): string => name.replace(/\.[cm]?[jt]sx?$/, '');

/** The last name in a path or specifier, without its extension: the part that both must have in common. */
export function stemOf(name: string): string {
  const last = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf(path.sep)) + 1);
  const query = last.indexOf('?');
  return withoutExtension(unescaped(query < 0 ? last : last.slice(0, query)));
}

const sameList = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((name, at) => name === b[at]);

export function sameOutline(a: Outline, b: Outline): boolean {
  return a.hasMarker === b.hasMarker && sameList(a.imports, b.imports) && sameList(a.scripts, b.scripts);
}
