// All reading from disk. A file that cannot be read is an answer here, not an exception: neighbours come and go.
import {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  readdirSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import path from 'node:path';

function attempt<Result>(read: () => Result): Result | Error {
  try {
    return read();
  } catch (error) {
    if (error instanceof Error && 'code' in error) return error;
    throw error;
  }
}

function orNothing<Result>(read: () => Result): Result | undefined {
  const result = attempt(read);
  return result instanceof Error ? undefined : result;
}

/** Video segments are also named `.ts`, and Node reads all of a file before it finds that no string can hold it. */
const LARGEST_FILE_MB = 64;
const scratch = Buffer.allocUnsafe(1 << 16);

function readBounded(file: string): string | Error {
  const handle = openSync(file, 'r');
  try {
    // Most files fit in one buffer, and then their size need not be asked for.
    const length = readSync(handle, scratch, 0, scratch.length, 0);
    if (length < scratch.length) return scratch.toString('utf8', 0, length);
    const isTooLarge = fstatSync(handle).size > LARGEST_FILE_MB * 2 ** 20;
    return isTooLarge ? new Error(`it is larger than ${LARGEST_FILE_MB} MB`) : readFileSync(handle, 'utf8');
  } finally {
    closeSync(handle);
  }
}

/** The text as ESLint would see it: without a byte-order mark. */
export function readText(file: string): string | Error {
  const text = attempt(() => readBounded(file));
  return typeof text === 'string' && text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function statOf(file: string): Stats | undefined {
  return orNothing(() => statSync(file, { throwIfNoEntry: false }));
}

export function listFolder(folder: string): Dirent[] {
  return orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** The path with links followed, as far as it exists. */
export function realPath(file: string): string {
  const parent = path.dirname(file);
  return (
    orNothing(() => realpathSync.native(file)) ??
    (parent === file ? file : path.join(realPath(parent), path.basename(file)))
  );
}

export function isLink(file: string): boolean {
  return orNothing(() => lstatSync(file, { throwIfNoEntry: false }))?.isSymbolicLink() ?? false;
}
