import type { Site } from '../program/site.js';

/** Hard limits: past one, the analysis of that program stops and says so. */
export const LIMITS = { steps: 2_000_000, callDepth: 200, fileCharacters: 10_000_000 } as const;

/** How much of a repeating program is sampled. Past these the rest is summarised, and nothing is reported. */
export const SAMPLES = {
  /** Turns of a loop that starts workers or hands out work. */
  workers: 4,
  /** Such a loop is run in full if it is known to have no more turns than this. */
  knownWorkers: 8,
  /** Turns of a loop that waits for other threads. */
  rounds: 3,
  /** Turns of a loop over a list that is fully known. */
  items: 16,
  threadsPerSite: 16,
  threads: 96,
  threadDepth: 3,
  /** Deliveries of one `postMessage` to one port. */
  messages: 24,
  /** Listeners on one port at one time. */
  listeners: 32,
  /** Messages from one place that each lead to the next. */
  repeats: 4,
  recursion: 2,
} as const;

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

export class LimitError extends Error {
  constructor(
    readonly limit: string,
    readonly site: Site,
  ) {
    super(limit);
  }
}
