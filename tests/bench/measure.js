// Runs ESLint in a process of its own, with the plugin or with the floor: one rule that does nothing.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { write } from './workloads.js';

const ESLINT = path.join(path.dirname(fileURLToPath(import.meta.resolve('eslint/package.json'))), 'bin/eslint.js');

const COMMAND = fileURLToPath(new URL('../../dist/lib/cli/bin.js', import.meta.url));

const SETUPS = {
  // With no rule at all, ESLint skips work that no plugin can avoid.
  floor: `const setup = { plugins: { idle: { rules: { idle: { create: () => ({}) } } } }, rules: { 'idle/idle': 2 } };`,
  plugin: `import plugin from ${JSON.stringify(import.meta.resolve('eslint-plugin-race-detector'))};
const setup = plugin.configs.recommended;`,
};

const TYPESCRIPT = `{ ignores: ['**/*.d.ts'] }, {
  files: ['**/*.{ts,mts,cts,tsx,jsx}'],
  languageOptions: { parser: (await import(${JSON.stringify(import.meta.resolve('@typescript-eslint/parser'))})).default },
},`;

function writeConfig(setup, { dir, files, isRepository }) {
  const name = `${setup}.config.mjs`;
  const parser = isRepository || files.some((file) => file.endsWith('ts')) ? TYPESCRIPT : '';
  write(dir, name, `${SETUPS[setup]}\nexport default [${parser} setup];\n`);
  return name;
}

function runNode(args, cwd) {
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const run = spawnSync(process.execPath, args, { cwd, stdio, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (run.stdout === '') throw new Error(`The run failed: ${run.error ?? run.stderr}`);
  return run;
}

function checkFindings(setup, { isFaulty }, count) {
  if (setup === 'plugin' && isFaulty && count === 0) throw new Error('The plugin missed the lost updates.');
}

/** One whole process: its output, its seconds on the clock and of CPU, and its peak resident memory. */
function measureNode(args, cwd) {
  const start = performance.now();
  const run = runNode(['--require', path.join(import.meta.dirname, 'report-usage.cjs'), ...args], cwd);
  const clock = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(run.output[3]);
  return { output: JSON.parse(run.stdout), clock, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

export function measureRun(setup, workload) {
  const options = ['--config', writeConfig(setup, workload), '--no-inline-config', '--format', 'json'];
  const { output, ...usage } = measureNode([ESLINT, ...options, ...workload.files], workload.dir);
  const messages = output.flatMap((result) => result.messages);
  const fatal = messages.find((message) => message.fatal);
  // A whole repository may hold templates and fixtures.
  if (fatal && !workload.isRepository) throw new Error(`A file did not parse: ${fatal.message}`);
  checkFindings(setup, workload, messages.length);
  return usage;
}

export function measureCommand({ dir, files }) {
  const options = ['--no-config', '--format', 'json'];
  const { output, ...usage } = measureNode(['--max-old-space-size=1024', COMMAND, ...options, ...files], dir);
  const [problem] = output.problems;
  if (problem) throw new Error(`The command did not finish ${problem.file}: ${problem.message}`);
  return usage;
}

/** The milliseconds that each of a series of edits to one file takes to lint, in a warm process. */
export function measureKeystrokes(setup, workload) {
  const script = path.join(import.meta.dirname, 'type.js');
  const run = runNode([script, writeConfig(setup, workload), ...workload.files], workload.dir);
  const { times, findings } = JSON.parse(run.stdout);
  checkFindings(setup, workload, findings);
  return times;
}
