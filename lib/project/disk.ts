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

/** UTF-16 is known by its byte-order mark. */
function decode(bytes: Buffer, length = bytes.length): string {
  const mark = length < 2 ? 0 : bytes.readUInt16BE(0);
  if (mark !== 0xfffe && mark !== 0xfeff) return bytes.toString('utf8', 0, length);
  const pairs = bytes.subarray(0, length & ~1);
  return (mark === 0xfeff ? pairs.swap16() : pairs).toString('utf16le');
}

/** Each packet of an MPEG transport stream has 188 bytes, and begins with the same one. */
const isVideo = (bytes: Buffer): boolean => bytes.includes(0) && [0, 1, 2, 3].every((at) => bytes[at * 188] === 0x47);

function readBounded(file: string): string | Error {
  const handle = openSync(file, 'r');
  try {
    // Most files fit in one buffer, and then their size need not be asked for.
    const length = readSync(handle, scratch, 0, scratch.length, 0);
    if (length < scratch.length) return decode(scratch, length);
    if (isVideo(scratch)) return '';
    const isTooLarge = fstatSync(handle).size > LARGEST_FILE_MB * 2 ** 20;
    return isTooLarge ? new Error(`it is larger than ${LARGEST_FILE_MB} MB`) : decode(readFileSync(handle));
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
