// `eslint --cache` reuses a file's result while the file and its config are unchanged, but our findings also depend on
// other files. Rules have no hook for that, so the config itself says, when it is hashed, what state those are in.
import path from 'node:path';
import type { Linter } from 'eslint';
import { fingerprintOf } from '../analysis/fingerprint.js';
import { realPath, statOf } from '../project/disk.js';
import { findRoot } from '../project/root.js';
import { SETTINGS_KEY, readSettings } from '../project/settings.js';

/** A config is not told what is linted: that is the working directory's project, and any named on the command line. */
function rootsInUse(cwd: string): string[] {
  const named = process.argv
    .slice(2)
    .filter((argument) => !argument.startsWith('-'))
    .map((argument) => findRoot(realPath(path.resolve(argument)), cwd))
    .filter((root) => statOf(path.join(root, 'package.json')));
  return [...new Set([findRoot(cwd, cwd), ...named])].sort();
}

/** ESLint merges the user's settings into the object that holds this method, so they are `this`. */
function toJSON(this: object, key?: string): object {
  // `JSON.stringify` passes a key, and ESLint's cache does not. Some plugins stringify all settings for every file.
  if (key !== undefined) return { ...this, toJSON: undefined };
  const [settings, cwd] = [readSettings(this), realPath(process.cwd())];
  return { ...settings, fingerprints: rootsInUse(cwd).map((root) => fingerprintOf(root, cwd, settings)) };
}

export function addCacheKey(config: Linter.Config): void {
  config.settings = { ...config.settings, [SETTINGS_KEY]: { toJSON } };
}
