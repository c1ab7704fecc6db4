// The projects that the benchmark lints.
import fs from 'node:fs';
import path from 'node:path';
import { download, readList, sourcesAt } from '../support/published.js';
import { cloneCommand, exportTree, findClone } from '../support/repositories.js';

const FILES_PER_FOLDER = 50;

/** The worker file that `one-file` and `keystroke` lint. */
export const WORKER_FILE = 'src/part7/job.js';

export function write(dir, file, text) {
  fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
  fs.writeFileSync(path.join(dir, file), text);
}

const STARTER = `import { Worker } from 'node:worker_threads';
const workerData = new SharedArrayBuffer(8);
for (let i = 0; i < 4; i++) new Worker(new URL('./job.js', import.meta.url), { workerData });
`;

const jobUsing = (module) => `import { workerData } from 'node:worker_threads';
import { bump } from '../cells.js';
import { sum1 } from './m${module}.js';
const cells = new Int32Array(workerData);
cells[0] += sum1([]);
bump(cells, 1);
`;

const sumOf = (module, step) => `export function sum${step}(rows) {
  let total = ${module};
  for (const row of rows) total += row.size * ${step};
  return total;
}
`;

/** An application in which each folder has a chain of plain modules, and workers that lose updates. */
export function application(scratch, modules) {
  const dir = path.join(scratch, `app-${modules}`);
  const workload = { dir, files: ['src'], isFaulty: true };
  if (fs.existsSync(dir)) return workload;
  write(dir, 'package.json', '{ "type": "module" }');
  write(dir, 'src/cells.js', 'export function bump(cells, index) { cells[index] += 1; }\n');
  for (let module = 0; module < modules; module++) {
    const folder = `src/part${Math.floor(module / FILES_PER_FOLDER)}`;
    const isFirst = module % FILES_PER_FOLDER === 0;
    const sums = Array.from({ length: 10 }, (_, step) => sumOf(module, step)).join('');
    write(dir, `${folder}/m${module}.js`, isFirst ? sums : `import './m${module - 1}.js';\n${sums}`);
    if (!isFirst) continue;
    write(dir, `${folder}/start.js`, STARTER);
    write(dir, `${folder}/job.js`, jobUsing(module));
  }
  return workload;
}

function published(dir, packages) {
  write(dir, 'package.json', '{}');
  const files = packages.flatMap((each, index) => {
    fs.cpSync(download(each), path.join(dir, `p${index}`), { recursive: true });
    return each.lint.flatMap((place) => sourcesAt(dir, path.join(`p${index}`, place)));
  });
  return { dir, files };
}

export function ordinaryCode(scratch) {
  return published(path.join(scratch, 'ordinary'), [{ name: 'eslint', version: '9.39.5', lint: ['lib/rules'] }]);
}

export function workerPackages(scratch) {
  // Only the marked entries, so that the figures stay comparable as the list grows.
  const packages = readList('tuned').packages.filter(({ benchmark }) => benchmark);
  return published(path.join(scratch, 'threads'), packages);
}

export function largeApplication(scratch) {
  return published(path.join(scratch, 'large'), [{ name: 'maplibre-gl', version: '6.20.0', lint: ['src'] }]);
}

export function repositories(scratch, clones) {
  const marked = readList('tuned').repositories.filter(({ benchmark }) => benchmark);
  const missing = new Set(
    marked.filter((each) => !findClone(each, clones)).map(({ repo }) => cloneCommand(repo, clones)),
  );
  if (missing.size > 0) throw new Error(`Clones are missing. Run:\n${[...missing].join('\n')}`);
  return marked.map((entry) => {
    const dir = path.join(scratch, entry.commit);
    fs.cpSync(exportTree(entry, clones), dir, { recursive: true });
    return { name: entry.repo, dir, files: entry.lint, isRepository: true };
  });
}

export function project(scratch, name, files, linted = ['.']) {
  const dir = path.join(scratch, name);
  for (const [file, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    write(dir, file, text);
  return { dir, files: linted };
}

const MATRIX_PRODUCT = `import { Worker, isMainThread, workerData } from 'node:worker_threads';
const [SIZE, THREADS] = [512, 4];
const matrix = () => new Float64Array(new SharedArrayBuffer(8 * SIZE * SIZE));
if (isMainThread) {
  const matrices = [matrix(), matrix(), matrix()];
  for (let part = 0; part < THREADS; part++) new Worker(new URL(import.meta.url), { workerData: [part, ...matrices] });
} else {
  const [part, left, right, product] = workerData;
  for (let row = (part * SIZE) / THREADS; row < ((part + 1) * SIZE) / THREADS; row++)
    for (let k = 0; k < SIZE; k++)
      for (let column = 0; column < SIZE; column++)
        product[row * SIZE + column] += left[row * SIZE + k] * right[k * SIZE + column];
}
`;

export const numericKernel = (scratch) => project(scratch, 'numeric', { 'main.js': MATRIX_PRODUCT }, ['main.js']);
