import type { ESLint, Linter } from 'eslint';
import { RULE_NAMES } from '../checks/faults.js';

export type Configs = {
  recommended: Linter.Config;
};

export function createConfigs(plugin: ESLint.Plugin): Configs {
  const rules = Object.fromEntries(RULE_NAMES.map((rule) => [`race-detector/${rule}`, 'error' as const]));
  return { recommended: { name: 'race-detector/recommended', plugins: { 'race-detector': plugin }, rules } };
}
