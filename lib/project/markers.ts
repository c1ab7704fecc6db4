// Text tests that tell what kind of code a file holds. Each errs towards yes.
import { LIBRARY_MARKERS } from '../platform/libraries.js';
import { MARKER_CLUES, THREAD_MARKER } from '../platform/modules.js';

const EACH_THREAD_MARKER = new RegExp(THREAD_MARKER, 'g');
const EACH_START = new RegExp(
  [
    String.raw`(?:new|extends) [\w$.]*Worker\b|\bWorker(?: as|:) |addModule\(|\?\w*[wW]orker|worker-loader`,
    ...LIBRARY_MARKERS,
  ].join('|'),
  'g',
);
const EACH_VIEW = /(?:Int|Uint|Float)\d+(?:Clamped)?Array|DataView/g;
const FUNCTION = /\bfunction[\s*(]|\)\s*[:{]|=>(?!\s*(?:require|import)\()/;
const EACH_WORKER_SIGN = /(?<![.\w])(?:self\.)?onmessage\s*=|registerProcessor\(|importScripts\(/g;
/** The start of a line, up to the length that a line of comment may have. */
const LINE_SO_FAR = /(?<=^(.{0,200}))/my;
const LONGEST_COMMENT = 2_000;
const LONGEST_WRITTEN_LINE = 1_000;
/** A long line of code has a statement or a block in so many characters, where one of data has none. */
const DENSE_STATEMENT = 200;
const COMMENT_START = /[ \t]*(?:\/\/|\/\*|\* )/y;

export function isInCommentLine(text: string, at: number): boolean {
  LINE_SO_FAR.lastIndex = at;
  const line = LINE_SO_FAR.exec(text)?.[1];
  if (line === undefined) return false;
  const start = at - line.length;
  COMMENT_START.lastIndex = start;
  if (!COMMENT_START.test(text) || line.includes('*/')) return false;
  // A line may also begin with the star of a product or of a generator.
  const before = text.slice(Math.max(0, start - LONGEST_COMMENT), start);
  return line.trimStart().startsWith('/') || before.lastIndexOf('/*') > before.lastIndexOf('*/');
}

/** As in a table of globals: `'Atomics',` or `Atomics: false`. */
function isListedName(text: string, { 0: name, index }: RegExpExecArray): boolean {
  const after = text.slice(index + name.length, index + name.length + 12);
  return /^[A-Z]\w+$/.test(name) && /^(?:['"]\s*[,:]|:\s*(?:true|false|['"]))/.test(after);
}

/** Whether a global pattern matches outside comments and tables of names. */
export function uses(text: string, names: RegExp): boolean {
  names.lastIndex = 0;
  for (let match; (match = names.exec(text));)
    if (!isListedName(text, match) && !isInCommentLine(text, match.index)) return true;
  return false;
}

function hasClue(text: string): boolean {
  return MARKER_CLUES.texts.some((clue) => text.includes(clue)) || MARKER_CLUES.handlers.test(text);
}

/** Whether it may start a thread, make shared memory or synchronize. */
export function hasThreadMarker(text: string, mayImportLibrary = true): boolean {
  return (mayImportLibrary || hasClue(text)) && uses(text, EACH_THREAD_MARKER);
}

/** A web worker's own file may have no marker. */
export const hasSignOfThreads = (text: string): boolean => hasThreadMarker(text) || uses(text, EACH_WORKER_SIGN);

/** Whether it may start a thread, where a marker may also be for one that only sends or uses shared memory. */
export const namesStart = (text: string): boolean => uses(text, EACH_START);

export const namesAtomics = (text: string): boolean => uses(text, /\bAtomics\b/g);

/** A minifier leaves hardly a line break or a space, and gives unrelated things one name. */
export function isMinified(text: string): boolean {
  const lines: string[] = [];
  for (let start = 0; start + LONGEST_WRITTEN_LINE < text.length;) {
    const nextLine = text.lastIndexOf('\n', start + LONGEST_WRITTEN_LINE) + 1;
    const end = nextLine > start ? nextLine : text.indexOf('\n', start) + 1 || text.length;
    if (nextLine <= start) lines.push(text.slice(start, end));
    start = end;
  }
  const dense = lines.filter((line) => line.split(/[;{]\S/).length * DENSE_STATEMENT > line.length);
  return dense.reduce((sum, { length }) => sum + length, 0) * 2 > text.length;
}

export const namesViews = (text: string): boolean =>
  (text.includes('Array') || text.includes('DataView')) && uses(text, EACH_VIEW);

/** Constants, re-exports and tables of lazily loaded modules define none, so nothing can be handed to them. */
export const definesFunctions = (text: string): boolean => FUNCTION.test(text);
