// The projects that the benchmark lints. Published packages are unpacked outside the checkout, and never run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const DOWNLOADS = path.join(tmpdir(), 'race-detector-bench-packages');
const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;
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

function download({ name, version }) {
  const dir = path.join(DOWNLOADS, `${name.replace('/', '+')}@${version}`);
  if (fs.existsSync(dir)) return dir;
  fs.mkdirSync(DOWNLOADS, { recursive: true });
  const partial = fs.mkdtempSync(path.join(DOWNLOADS, 'partial-'));
  const options = { cwd: partial, encoding: 'utf8' };
  const tarball = execFileSync('npm', ['pack', '--silent', '--ignore-scripts', `${name}@${version}`], options).trim();
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], options);
  fs.rmSync(path.join(partial, tarball));
  fs.renameSync(partial, dir);
  return dir;
}

function sourcesAt(dir, place) {
  if (fs.statSync(path.join(dir, place)).isFile()) return SOURCE.test(place) ? [place] : [];
  return fs.readdirSync(path.join(dir, place)).flatMap((name) => sourcesAt(dir, path.join(place, name)));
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
  const packages = JSON.parse(fs.readFileSync(new URL('packages.json', import.meta.url), 'utf8'));
  return published(path.join(scratch, 'threads'), packages);
}
