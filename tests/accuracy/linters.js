import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-race-detector';
import { findingsOf } from '../support/project.js';

const NEAREST_RULES = ['require-atomic-updates', 'no-unmodified-loop-condition', 'no-loop-func'];

const lintWith = (config) => async (dir, files) => {
  const overrideConfig = [{ files: ['**/*.{js,cjs,mjs,jsx,ts,cts,mts,tsx}'], languageOptions: { parser } }, config];
  const eslint = new ESLint({ cwd: dir, overrideConfigFile: true, overrideConfig, allowInlineConfig: false });
  return findingsOf(dir, await eslint.lintFiles(files));
};

/** The plugin must name a rule that the label allows. ESLint's rules are credited with any finding in the right place. */
export const PLUGIN = {
  lint: lintWith(plugin.configs.recommended),
  fits: ({ rule }, { rules }) => rules.includes(rule),
};

export const NEAREST = {
  lint: lintWith({ rules: Object.fromEntries(NEAREST_RULES.map((rule) => [rule, 'error'])) }),
  fits: () => true,
};
