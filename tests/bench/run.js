// npm run bench -- [row...] [--runs N] [--cpu] [--clones DIR]
// Prints the table of docs/performance.md, and exits with 1 if a figure is past its bound.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureCommand, measureKeystrokes, measureRun } from './measure.js';
import { SHAPES, shaped } from './shapes.js';
import {
  WORKER_FILE,
  application,
  largeApplication,
  numericKernel,
  ordinaryCode,
  repositories,
  workerPackages,
} from './workloads.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    cpu: { type: 'boolean', default: false },
    clones: { type: 'string' },
  },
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

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

function importers() {
  const [one, many] = [1, 500].map((size) =>
    median(measureKeystrokes('plugin', shaped(scratch, 'routes', size, ['worker.js']))),
  );
  return {
    cells: [`${one.toFixed(0)} ms`, `${many.toFixed(0)} ms`, `${(many / one).toFixed(2)}x`, '3x'],
    holds: many <= 3 * one,
  };
}

/** The shape that grows worst, once the cost of starting is taken off. Less than a tenth of a second is noise. */
function shapes() {
  const all = Object.entries(SHAPES).map(([shape, [size]]) => {
    const [start, small, large] = [1, size, 10 * size].map(
      (each) => measureRun('plugin', shaped(scratch, shape, each))[TIME],
    );
    return { shape, small, large, ratio: (large - start) / Math.max(small - start, 0.1) };
  });
  const [{ shape, small, large, ratio }] = all.sort((a, b) => b.ratio - a.ratio);
  return {
    cells: [`${small.toFixed(2)} s`, `${large.toFixed(2)} s`, `${ratio.toFixed(1)}x (${shape})`, '15x'],
    holds: ratio <= 15,
  };
}

function keystroke() {
  const [floor, plugin] = sideBySide(oneFile()).map((each) => measureKeystrokes(...each).sort((a, b) => a - b));
  const show = (times) => `${median(times).toFixed(1)} ms (slowest ${times.at(-1).toFixed(0)})`;
  const extra = median(plugin) - median(floor);
  const allowed = Math.max(20, 2 * median(floor));
  const cells = [show(floor), show(plugin), `+${extra.toFixed(1)} ms`, `+${allowed.toFixed(0)} ms`];
  return { cells, holds: extra <= allowed };
}

/** A run this short is fast enough, whatever ESLint takes. */
const SHORT_SECONDS = 3;

/** The repository on which the command does worst against the floor. */
function command() {
  const all = repositories(scratch, options.clones).map((workload) => {
    const rounds = Array.from({ length: Number(options.runs) }, () => {
      const own = measureCommand(workload)[TIME];
      return [own > SHORT_SECONDS ? measureRun('floor', workload)[TIME] : SHORT_SECONDS, own];
    });
    const [floor, own] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
    return { name: workload.name, base: Math.max(floor, SHORT_SECONDS), own };
  });
  const [{ name, base, own }] = all.sort((a, b) => b.own / b.base - a.own / a.base);
  return {
    cells: [`${base.toFixed(2)} s`, `${own.toFixed(2)} s`, `${(own / base).toFixed(2)}x (${name})`, '1x'],
    holds: own <= base,
  };
}

const ROWS = {
  ordinary: () => ratioOf(sideBySide(ordinaryCode(scratch)), TIME, 1.1),
  threads: () => ratioOf(sideBySide(workerPackages(scratch)), TIME, 1.8),
  large: () => ratioOf(sideBySide(largeApplication(scratch)), TIME, 1.5),
  numeric: () => ratioOf(sideBySide(numericKernel(scratch)), TIME, 2),
  'one-file': () => ratioOf(sideBySide(oneFile()), TIME, 2),
  growth: () =>
    ratioOf(
      [500, 5_000].map((modules) => ['plugin', application(scratch, modules)]),
      TIME,
      7,
    ),
  shapes,
  keystroke,
  importers,
  command,
  'memory-threads': () => ratioOf(sideBySide(workerPackages(scratch)), 'megabytes', 1.5),
  'memory-large': () => ratioOf(sideBySide(largeApplication(scratch)), 'megabytes', 1.5, 1),
  'memory-50000': () => ratioOf(sideBySide(application(scratch, 50_000)), 'megabytes', 1.5, 1),
};

const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) throw new Error(`There is no row "${unknown}". The rows are: ${Object.keys(ROWS).join(', ')}.`);
if (!/^[1-9]\d*$/.test(options.runs)) throw new Error('--runs takes a whole number above 0.');
if (positionals.includes('command') && !options.clones) throw new Error('The row "command" needs --clones DIR.');
const everyRow = Object.keys(ROWS).filter((name) => name !== 'command' || options.clones);

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| Row | Base | With the plugin | Figure | Bound |\n| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : everyRow) {
  const { cells, holds } = ROWS[name]();
  console.log(`| \`${name}\` | ${cells.join(' | ')}${holds ? '' : ', missed'} |`);
  if (!holds) process.exitCode = 1;
}
