import type { Stats } from 'node:fs';
import { statOf } from './disk.js';

/** File systems keep time coarsely, so a file changed this shortly before it was read may change again unnoticed. */
const COARSE_GRAIN_MS = 2_000;
const FINE_GRAIN_MS = 25;

/**
 * Tells whether a file or folder may have changed. Make it just before reading. It costs nothing until it is asked,
 * which in a single run of the linter is mostly never.
 */
export class Stamp {
  readonly #readAt = Date.now();
  #seen: Pick<Stats, 'ino' | 'size' | 'ctimeMs'> | undefined;

  isCurrent(file: string): boolean {
    const stats = statOf(file);
    if (!stats) return false;
    // Unlike the time of modification, the time of change cannot be set back by a tool that restores files.
    const { ino, size, ctimeMs } = stats;
    const seen = (this.#seen ??= { ino, size, ctimeMs });
    const grain = Number.isInteger(ctimeMs) ? COARSE_GRAIN_MS : FINE_GRAIN_MS;
    return ino === seen.ino && size === seen.size && ctimeMs === seen.ctimeMs && ctimeMs < this.#readAt - grain;
  }
}
