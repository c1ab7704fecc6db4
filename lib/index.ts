import { createRequire } from 'node:module';
import type { ESLint, Linter, Rule } from 'eslint';
import { rules } from '../rules/index.js';
import type { RuleName } from './checks/faults.js';

const { name, version } = createRequire(import.meta.url)('../../package.json') as { name: string; version: string };

interface Plugin extends ESLint.Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

const recommended: Linter.Config = {
  name: 'race-detector/recommended',
  rules: Object.fromEntries(Object.keys(rules).map((rule) => [`race-detector/${rule}`, 'error'])),
};

const plugin: Plugin = {
  meta: { name, namespace: 'race-detector', version },
  // typescript-eslint's type for a rule describes the same object as ESLint's, in other words.
  rules: rules satisfies Record<RuleName, unknown> as unknown as Plugin['rules'],
  configs: { recommended },
};

recommended.plugins = { 'race-detector': plugin };

export default plugin;
// What `require` returns, so that a CommonJS config gets the plugin and not a namespace.
export { plugin as 'module.exports' };
