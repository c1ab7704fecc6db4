import { LIBRARY_MARKERS } from './libraries.js';

/** What importing a worker's file gives: a constructor, a function that starts it in Node, or its address. */
export type WorkerImport = 'Worker' | 'SharedWorker' | 'worker_threads.Worker' | 'url';

const BY_QUERY: readonly (readonly [RegExp, WorkerImport])[] = [
  [/[?&](?:url|modulePath|(?:audio-?)?worklet|worker[-_]?url)(?:[&=]|$)/i, 'url'],
  [/[?&]sharedworker(?:&|$)/, 'SharedWorker'],
  [/[?&]nodeWorker(?:&|$)/, 'worker_threads.Worker'],
  [/[?&]worker(?:&|$)/, 'Worker'],
];

const BY_LOADER: readonly (readonly [RegExp, WorkerImport])[] = [
  [/(?:^|!)(?:shared-?worker-loader|worker-loader\?[^!]*SharedWorker)/, 'SharedWorker'],
  [/(?:^|!)worker-loader[?!]|^web-worker:/, 'Worker'],
  [/(?:^|!)(?:file|worklet|audio-worklet)-loader[?!]|^worker-plugin\/loader|^(?:url|worklet|omt):/, 'url'],
];

const LOADERS = /^(?:[!\w-][^]*-loader[^]*!|worker-plugin\/loader[^!]*!|(?:url|worklet|omt|web-worker):)/;

/** A specifier without what it asks of the bundler in front: `worker-loader!./job.js` names `./job.js`. */
export const withoutLoaders = (specifier: string): string => specifier.replace(LOADERS, '');

/** What a specifier such as `./job.js?worker` asks a bundler to make of its file. */
export function workerImport(specifier: string): WorkerImport | undefined {
  if (!/[?!:]/.test(specifier)) return undefined;
  return [...BY_LOADER, ...BY_QUERY].find(([pattern]) => pattern.test(specifier))?.[1];
}

/** A name by itself or on the global object, and so not that of a socket. Looking behind last keeps the search fast. */
const onGlobal = (name: string): string => String.raw`${name}(?<=(?:^|[^.\w$#]|\b(?:self|globalThis)\.)${name})`;

/** A worker's own file may do nothing but listen. */
const WORKER_SCOPE_MARKERS = [
  String.raw`${onGlobal('on(?:message|connect)')}\s*=(?!=)`,
  String.raw`${onGlobal('addEventListener')}\(\s*['"](?:message|connect)['"]`,
  String.raw`Comlink\.expose\(`,
];

export const LISTENS_AS_WORKER = new RegExp([...WORKER_SCOPE_MARKERS, String.raw`\bexpose\(`].join('|'));

/** Text that a file must hold to start a thread, make shared memory or synchronize. */
export const THREAD_MARKER = new RegExp(
  [
    ...['Atomics', 'SharedArrayBuffer', 'WebAssembly\\.Memory', 'worker_threads', 'audioWorklet', 'AudioWorkletNode'],
    ...[
      'new (?:\\w+\\.)?(?:Shared)?Worker\\b',
      'extends Worker\\b',
      '\\?(?:shared)?worker',
      '\\?nodeWorker',
      'worker-loader[?!]',
      'postMessage\\(',
      'locks\\.request',
    ],
    ...WORKER_SCOPE_MARKERS,
    ...LIBRARY_MARKERS,
  ].join('|'),
);

/**
 * Each marker but the import of a library holds one of these. A search for plain text that begins with a rare letter
 * takes a tenth of the time of one for all the markers.
 */
export const MARKER_CLUES = {
  texts: [
    'Atomics',
    'SharedArrayBuffer',
    'WebAssembly',
    'ker',
    'klet',
    'Message(',
    'Listener(',
    'ks.request',
    'k.expose',
  ],
  handlers: /onmessage|onconnect/,
} as const;

/** Declaration files, such as `a.d.ts` and `a.d.css.ts`, hold no code. */
export const SOURCE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$(?<!\.d\.\w+\.ts)/i;
export const PAGE_FILE = /\.html?$/i;
/** Pages and components, whose code stands in `<script>` elements. */
export const MARKUP_FILE = /\.(?:html?|vue|svelte)$/i;

export const holdsCode = (file: string): boolean => SOURCE_FILE.test(file) || MARKUP_FILE.test(file);

/** The functions by which a syntax tree says what markup does. No program can spell their names. */
export const MARKUP_CALLS = {
  page: '<html>',
  script: '<script>',
  handler: '<handler>',
  property: '<property>',
} as const;
