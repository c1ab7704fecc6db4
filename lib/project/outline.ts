// What a text test can tell of a file, without parsing it.
import path from 'node:path';
import { JOB_FOLDERS, LIBRARY_SPECIFIER } from '../platform/libraries.js';
import { MARKUP_FILE, withoutLoaders } from '../platform/modules.js';
import { hasThreadMarker, isInCommentLine, isMinified, namesAtomics, namesStart } from './markers.js';
import { scriptsIn } from './pages.js';

export interface Outline {
  /** Whether it may start a thread, make shared memory or synchronize. */
  readonly hasMarker: boolean;
  /** Whether it names `Atomics`, and was written by hand rather than minified. */
  readonly usesAtomics: boolean;
  readonly mayStartThread: boolean;
  /** What it may import. */
  readonly imports: readonly string[];
  /** Other strings that look like the path of a script, and so may name a worker. */
  readonly scripts: readonly string[];
  /** The text of a page's import map. */
  readonly importMap?: string;
}

const IMPORT = /(?:from|import|require|resolve)\s*(?:\(\s*(?:\/\*[^*]{0,200}\*\/\s*)*)?['"`]([^'"`\n]{1,300})['"`]/g;
const TYPE_IMPORT = /(?:im|ex)port type (?:\{[^}]{0,2000}\}|\w+|\* as \w+) (?=from)/g;
const SCRIPT_END = /\.[cm]?[jt]sx?(?:[?#][\w=&.-]{0,40})?(?:['"`]|\$\{)/gi;
/** A name whose extension is chosen at run time: `job${ext}`, `job.${ext}` or `'job' + ext`. */
const OPEN_ENDED = /\$\{[^}\n]{1,100}\}`|['"]\s*\+\s*[\w.]*ext/gi;
/** Where a worker's path stands, it may go without its extension. */
const WORKER_PATH = /(?:new (?:URL|\w*Worker)\(|dirname\s*[,+])\s*['"`]([^'"`\n]{1,300})['"`]/g;
const BARE_NAME = /['"]([\w-]{1,60})['"]/g;
const OWN_FOLDER = /(?:__|meta\.)dirname\s*(?:[,+]\s*['"`]|\})$/;
const EXTENSION = /^\.[cm]?[jt]sx?$/i;
/** Read backwards from the end of a path, as is done for every file and import of a project. */
const PLAIN_STEM = /(?<=\/([\w.-]+)\.[cm]?[jt]sx?)/y;
const LONGEST_PATH = 200;
const NONE: readonly string[] = [];

/** A match is a slice of its file's text, and would keep all of that text alive. */
const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

function listOf(names: readonly string[]): readonly string[] {
  if (names.length === 0) return NONE;
  return names.length === 1 ? [detached(names[0] as string)] : [...new Set(names)].sort().map(detached);
}

/** The known end of the path that stops at `end`. The arguments of `join('jobs', 'a.js')` count as one path. */
function pathBefore(text: string, end: number): string {
  const before = text.slice(Math.max(0, end - LONGEST_PATH), end).replace(/['"]\s*,\s*['"]|\\+/g, '/');
  const start = Math.max(...["'", '"', '`', '}', '\n'].map((mark) => before.lastIndexOf(mark))) + 1;
  return (OWN_FOLDER.test(before.slice(0, start)) ? './' : '') + before.slice(start);
}

function typeImportsIn(text: string): Set<number> | undefined {
  if (!text.includes('port type ')) return undefined;
  return new Set(Array.from(text.matchAll(TYPE_IMPORT), (match) => match.index + match[0].length));
}

export function outlineOf(file: string, text: string): Outline {
  if (!MARKUP_FILE.test(file)) return outlineOfCode(text);
  const { code, sources, importMap } = scriptsIn(text);
  const outline = outlineOfCode(code);
  return { ...outline, imports: listOf([...outline.imports, ...sources]), importMap: importMap && detached(importMap) };
}

/** Some of ESLint's plugins lint a page's script by itself, under the name of the page. */
export const outlineOfLinted = (file: string, text: string): Outline =>
  /<script\b/i.test(text) ? outlineOf(file, text) : outlineOfCode(text);

function outlineOfCode(text: string): Outline {
  const ofTypes = typeImportsIn(text);
  const imports: string[] = [];
  const importEnds: number[] = [];
  let importsLibrary = false;
  for (let match; (match = IMPORT.exec(text));) {
    const specifier = match[1] ?? '';
    importsLibrary ||= LIBRARY_SPECIFIER.test(specifier);
    if (!ofTypes?.has(match.index) && !isInCommentLine(text, match.index)) imports.push(withoutLoaders(specifier));
    // `resolve('worker.js')` may be either.
    if (!match[0].startsWith('resolve')) importEnds.push(IMPORT.lastIndex);
  }
  const scripts: string[] = [];
  for (let match, next = 0; (match = SCRIPT_END.exec(text));) {
    while ((importEnds[next] ?? Infinity) < SCRIPT_END.lastIndex) next++;
    if (importEnds[next] === SCRIPT_END.lastIndex || isInCommentLine(text, match.index)) continue;
    scripts.push(`${pathBefore(text, match.index)}.js`);
  }
  const hasMarker = hasThreadMarker(text, importsLibrary);
  if (hasMarker) {
    for (const [, name = ''] of text.matchAll(WORKER_PATH)) if (withoutExtension(name) === name) scripts.push(name);
    for (const folder of imports.flatMap((each) => JOB_FOLDERS.get(each) ?? []))
      for (const [, name = ''] of text.matchAll(BARE_NAME)) scripts.push(`${folder}/${name}.js`);
    for (const { index } of text.matchAll(OPEN_ENDED)) {
      const end = text[index - 1] === '.' ? index - 1 : index;
      const name = /[\w-]/.test(text.charAt(end - 1)) ? pathBefore(text, end) : '';
      if (/^[\w./@-]+$/.test(name)) scripts.push(name);
    }
  }
  return {
    hasMarker,
    usesAtomics: hasMarker && namesAtomics(text) && !isMinified(text),
    mayStartThread: hasMarker && namesStart(text),
    imports: listOf(imports),
    scripts: listOf(scripts),
  };
}

/** An address spells `my worker.js` as `my%20worker.js`. A `%` that is no such escape stays. */
export function unescaped(address: string): string {
  if (!address.includes('%')) return address;
  return address.replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString());
}

export function withoutExtension(name: string): string {
  const dot = name.lastIndexOf('.');
  return EXTENSION.test(name.slice(dot)) ? name.slice(0, dot) : name;
}

/** The last name in a path or specifier, without its extension: the part that both must have in common. */
export function stemOf(name: string): string {
  PLAIN_STEM.lastIndex = name.length;
  const plain = PLAIN_STEM.exec(name)?.[1];
  if (plain) return plain;
  const last = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf(path.sep)) + 1);
  const query = last.indexOf('?');
  return withoutExtension(unescaped(query < 0 ? last : last.slice(0, query)));
}

const sameList = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((name, at) => name === b[at]);

export function sameOutline(a: Outline, b: Outline): boolean {
  return (
    a.hasMarker === b.hasMarker &&
    a.usesAtomics === b.usesAtomics &&
    a.mayStartThread === b.mayStartThread &&
    sameList(a.imports, b.imports) &&
    sameList(a.scripts, b.scripts)
  );
}
