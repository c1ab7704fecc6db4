// All reading from disk. A file that cannot be read is an answer here, not an exception: neighbours come and go.
import { readFileSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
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

/** The text as ESLint would see it: without a byte-order mark. */
export function readText(file: string): string | Error {
  const text = attempt(() => readFileSync(file, 'utf8'));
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

/** File systems stamp files coarsely, so a file changed this shortly before it was read may change again unnoticed. */
const STAMP_GRAIN_MS = 2_000;
const FINE_STAMP_GRAIN_MS = 25;

/** Tells whether a file may have changed since it was read. */
export class Stamp {
  readonly #readAt = Date.now();
  #seen: string | undefined;

  isCurrent(file: string): boolean {
    const stats = statOf(file);
    if (!stats) return false;
    const grain = Number.isInteger(stats.ctimeMs) ? STAMP_GRAIN_MS : FINE_STAMP_GRAIN_MS;
    const seen = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    this.#seen ??= seen;
    return seen === this.#seen && stats.ctimeMs < this.#readAt - grain;
  }
}
