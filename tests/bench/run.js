// npm run bench -- [row...] [--runs N] [--cpu]
// Prints the table of docs/performance.md, and exits with 1 if a figure is past its bound.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureKeystrokes, measureRun } from './measure.js';
import { WORKER_FILE, application, ordinaryCode, workerPackages } from './workloads.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' }, cpu: { type: 'boolean', default: false } },
});
const TIME = options.cpu ? 'cpu' : 'clock';

const scratch = mkdtempSync(path.join(tmpdir(), 'race-detector-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const sideBySide = (workload) => [
  ['floor', workload],
  ['plugin', workload],
];

/** The two take turns, so that a busy spell of the machine falls on both, and the best run of each counts. */
function ratioOf(pair, quantity, bound, runs = Number(options.runs)) {
  const rounds = Array.from({ length: runs }, () => pair.map((each) => measureRun(...each)[quantity]));
  const [base, subject] = pair.map((_, side) => Math.min(...rounds.map((round) => round[side])));
  const show = (value) => (quantity === 'megabytes' ? `${value.toFixed(0)} MB` : `${value.toFixed(2)} s`);
  const ratio = subject / base;
  return { cells: [show(base), show(subject), `${ratio.toFixed(2)}x`, `${bound}x`], holds: ratio <= bound };
}

const oneFile = () => ({ ...application(scratch, 5_000), files: [WORKER_FILE] });

function keystroke() {
  const [floor, plugin] = sideBySide(oneFile()).map((each) => measureKeystrokes(...each).sort((a, b) => a - b));
  const median = (times) => times[times.length >> 1];
  const show = (times) => `${median(times).toFixed(1)} ms (slowest ${times.at(-1).toFixed(0)})`;
  const extra = median(plugin) - median(floor);
  const allowed = Math.max(20, 2 * median(floor));
  const cells = [show(floor), show(plugin), `+${extra.toFixed(1)} ms`, `+${allowed.toFixed(0)} ms`];
  return { cells, holds: extra <= allowed };
}

const ROWS = {
  ordinary: () => ratioOf(sideBySide(ordinaryCode(scratch)), TIME, 1.1),
  threads: () => ratioOf(sideBySide(workerPackages(scratch)), TIME, 1.5),
  'one-file': () => ratioOf(sideBySide(oneFile()), TIME, 2),
  growth: () =>
    ratioOf(
      [500, 5_000].map((modules) => ['plugin', application(scratch, modules)]),
      TIME,
      7,
    ),
  keystroke,
  'memory-threads': () => ratioOf(sideBySide(workerPackages(scratch)), 'megabytes', 1.5),
  'memory-50000': () => ratioOf(sideBySide(application(scratch, 50_000)), 'megabytes', 1.5, 1),
};

const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) throw new Error(`There is no row "${unknown}". The rows are: ${Object.keys(ROWS).join(', ')}.`);
if (!/^[1-9]\d*$/.test(options.runs)) throw new Error('--runs takes a whole number above 0.');

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| Row | Base | With the plugin | Figure | Bound |\n| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : Object.keys(ROWS)) {
  const { cells, holds } = ROWS[name]();
  console.log(`| \`${name}\` | ${cells.join(' | ')}${holds ? '' : ', missed'} |`);
  if (!holds) process.exitCode = 1;
}
