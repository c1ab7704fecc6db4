// The package as users get it, made from the working tree. Nothing here writes to the checkout.
import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT, mustRun } from '../cli/command.js';
import { createProject } from '../support/project.js';

/** Keeps the machine's own git settings, such as signing or a folder of hooks, out of the tests. */
export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@localhost',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@localhost',
};

export const NPM_ENV = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

export const git = (dir, ...args) => mustRun(dir, 'git', args, { env: GIT_ENV });
export const npm = (dir, ...args) => mustRun(dir, 'npm', args, { env: NPM_ENV });

function copyCheckout(leftOut) {
  const dir = createProject({});
  const skipped = new Set(['.git', 'node_modules', 'tests/cases', ...leftOut].map((name) => path.join(CHECKOUT, name)));
  cpSync(CHECKOUT, dir, { recursive: true, filter: (file) => !skipped.has(file) });
  return dir;
}

/** Gives the tarball's path and the files in it. */
export function pack() {
  const dir = copyCheckout([]);
  // Some versions of npm build on `pack` whatever they are told, and then need the compiler.
  symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(dir, 'node_modules'));
  const output = npm(dir, 'pack', '--ignore-scripts', '--json', '--foreground-scripts=false');
  const [{ filename, files }] = Object.values(JSON.parse(output));
  return { tarball: path.join(dir, filename), files: files.map((file) => file.path) };
}

/** A repository of the sources, unbuilt. */
export function createRepository() {
  const dir = copyCheckout(['dist']);
  git(dir, 'init');
  git(dir, 'add', '.');
  git(dir, 'commit', '-m', 'Sources');
  return { dir, commit: git(dir, 'rev-parse', 'HEAD').trim() };
}
