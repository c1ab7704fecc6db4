import { ANALYSIS_STOPPED, createRule } from '../lib/eslint/create-rule.js';
import { reportFindings } from '../lib/eslint/report-findings.js';

export default createRule({
  name: 'require-lock-release',
  meta: {
    type: 'problem',
    docs: { description: 'Require a lock to be released on every path out of a function that releases it on some' },
    schema: [],
    messages: {
      leftHeld:
        'The function can be left with the lock `{{subject}}` still held, though another path releases it ' +
        '({{otherSite}}), so the next thread to want it can wait for ever. Release it in a `finally` block.',
      analysisStopped: ANALYSIS_STOPPED,
    },
  },
  create: (context) => reportFindings(context, 'require-lock-release'),
});
