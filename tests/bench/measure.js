// Runs ESLint in a process of its own, with the plugin or with the floor: one rule that does nothing.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { write } from './workloads.js';

const ESLINT = path.join(path.dirname(fileURLToPath(import.meta.resolve('eslint/package.json'))), 'bin/eslint.js');

const SETUPS = {
  // With no rule at all, ESLint skips work that no plugin can avoid.
  floor: `const setup = { plugins: { idle: { rules: { idle: { create: () => ({}) } } } }, rules: { 'idle/idle': 2 } };`,
  plugin: `import plugin from ${JSON.stringify(import.meta.resolve('eslint-plugin-race-detector'))};
const setup = plugin.configs.recommended;`,
};

const TYPESCRIPT = `{
  files: ['**/*.{ts,mts,cts}'],
  languageOptions: { parser: (await import(${JSON.stringify(import.meta.resolve('@typescript-eslint/parser'))})).default },
},`;

function writeConfig(setup, { dir, files }) {
  const name = `${setup}.config.mjs`;
  const parser = files.some((file) => file.endsWith('ts')) ? TYPESCRIPT : '';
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

/** One whole `eslint` run: its seconds on the clock and of CPU, and its peak resident memory. */
export function measureRun(setup, workload) {
  const preload = ['--require', path.join(import.meta.dirname, 'report-usage.cjs')];
  const options = ['--config', writeConfig(setup, workload), '--no-inline-config', '--format', 'json'];
  const start = performance.now();
  const run = runNode([...preload, ESLINT, ...options, ...workload.files], workload.dir);
  const clock = (performance.now() - start) / 1000;
  const messages = JSON.parse(run.stdout).flatMap((result) => result.messages);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`A file did not parse: ${fatal.message}`);
  checkFindings(setup, workload, messages.length);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(run.output[3]);
  return { clock, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** The milliseconds that each of a series of edits to one file takes to lint, in a warm process. */
export function measureKeystrokes(setup, workload) {
  const script = path.join(import.meta.dirname, 'type.js');
  const run = runNode([script, writeConfig(setup, workload), ...workload.files], workload.dir);
  const { times, findings } = JSON.parse(run.stdout);
  checkFindings(setup, workload, findings);
  return times;
}
