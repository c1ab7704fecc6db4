import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { ruleUrl } from './docs.js';

export const createRule = RuleCreator(ruleUrl);

/** Whichever rule runs first on a file says so when the analysis could not finish. */
export const ANALYSIS_STOPPED = 'The threads of this program were not checked for races: {{reason}}.';
