// The smallest race that spans files, shared by the tests of the project stage.
import { createESLint, findingsOf } from '../support/project.js';

export const LOST_UPDATE = 'no-non-atomic-read-modify-write';

/** With more than one worker, `WORKER` loses updates. */
export const starter = (workers, script = './worker.js') => `import { Worker } from 'node:worker_threads';
const workerData = new SharedArrayBuffer(4);
for (let i = 0; i < ${workers}; i++) new Worker(new URL('${script}', import.meta.url), { workerData });
`;

export const WORKER = `import { workerData } from 'node:worker_threads';
const hits = new Int32Array(workerData);
hits[0]++;
`;

/** Leaves the lost update to `HELPER`, which says nothing of threads. */
export const workerUsing = (specifier) => `import { workerData } from 'node:worker_threads';
import { bump } from '${specifier}';
bump(new Int32Array(workerData));
`;

export const HELPER = 'export function bump(cells) {\n  cells[0]++;\n}\n';

export const RACY = { 'main.js': starter(2), 'worker.js': WORKER };

export const numbered = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n)));

export const plainFiles = (count) => numbered(count, (n) => [`plain/m${n}.js`, `export const m${n} = () => ${n};\n`]);

/** Where the lost updates are. Any other finding shows with its rule. */
export function placesIn(dir, results) {
  return findingsOf(dir, results)
    .map(({ file, line, rule }) => `${file}:${line}${rule === LOST_UPDATE ? '' : ` ${rule}`}`)
    .sort();
}

export const lint = async (dir, files, settings) => placesIn(dir, await createESLint(dir, settings).lintFiles(files));

/** The `eslint.config.mjs` of a project that is linted by another process. */
export const configFile = (extra = '{}') =>
  `import plugin from ${JSON.stringify(import.meta.resolve('eslint-plugin-race-detector'))};
export default [plugin.configs.recommended, ${extra}];
`;
