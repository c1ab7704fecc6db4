import { createRequire } from 'node:module';
import { ruleUrl } from './docs.js';

// To `import` a CommonJS module, Node scans it for its exports, which takes longer than to load it.
const { RuleCreator } = createRequire(import.meta.url)(
  '@typescript-eslint/utils/eslint-utils',
) as typeof import('@typescript-eslint/utils/eslint-utils');

const withDocs = RuleCreator(ruleUrl);

/** `RuleCreator` wraps `create` to clone default options, for each rule and file. No rule of ours has options. */
export const createRule: typeof withDocs = (definition) => ({
  ...withDocs(definition),
  create: (context) => definition.create(context, context.options),
});

/** Whichever rule runs first on a file says so when the analysis could not finish. */
export const ANALYSIS_STOPPED = 'The threads of this program were not checked for races: {{reason}}.';
