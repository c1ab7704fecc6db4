import { POOLS } from './pools.js';

/** The packages that start threads or talk to them. `threads` is left out, as it is an ordinary word too. */
export const THREAD_LIBRARIES: readonly string[] = [
  ...['comlink', 'synckit', 'web-worker', 'bree'],
  ...new Set(POOLS.map(({ packageName }) => packageName)),
];

/** BullMQ is mostly imported for its queues, and its `new Worker` marks a file already. */
const MARKING = THREAD_LIBRARIES.filter((name) => name !== 'bullmq');

/** A specifier where it is imported, or by itself. Elsewhere a name in quotes may be any word. */
const imported = (specifier: string): string =>
  String.raw`['"]${specifier}['"](?<=(?:^|(?:from|import|require)\s*\(?\s*)['"][^'"]+['"])`;

const SPECIFIER = `(?:(?:${MARKING.join('|')})(?:/[^'"\\s]*)?|threads(?:/worker|/register)?)`;

export const LIBRARY_SPECIFIER = new RegExp(`^${SPECIFIER}$`);

/** Patterns for the text by which a file shows that it uses threads through a library. */
export const LIBRARY_MARKERS: readonly string[] = [
  imported(SPECIFIER),
  String.raw`useWebWorker(?:Fn)?\b`,
  String.raw`new Comlink(?:Shared)?Worker\b`,
];

/** Libraries that find a worker by its bare name, with the folder in which they look. */
export const JOB_FOLDERS: ReadonlyMap<string, string> = new Map([['bree', 'jobs']]);

/** Whether a call of a package, given as text, makes a pool that is sure to use threads. */
export function makesThreadPool(packageName: string, call: string): boolean {
  return POOLS.some(
    ({ packageName: name, factories, threadsIf, processesIf }) =>
      name === packageName &&
      factories.some((factory) => call.slice(0, call.indexOf('(')).includes(factory)) &&
      !threadsIf &&
      !(processesIf && call.includes(processesIf[1])),
  );
}
