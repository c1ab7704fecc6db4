import { ANALYSIS_STOPPED, createRule } from '../lib/eslint/create-rule.js';
import { reportFindings } from '../lib/eslint/report-findings.js';

export default createRule({
  name: 'no-check-then-act',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow acting on a test of a shared cell that another thread can make false in between' },
    schema: [],
    messages: {
      testThenWrite:
        '`{{subject}}` is tested and then written in a separate step, and {{otherThread}} can write it in between ' +
        '({{otherSite}}), so the test may no longer hold. Use `Atomics.compareExchange`, or one lock around both ' +
        'steps.',
      testThenReread:
        '`{{subject}}` is tested and then read again, and {{otherThread}} can write it in between ' +
        '({{otherSite}}), so the second value may not pass the test. Read it once, into a variable.',
      analysisStopped: ANALYSIS_STOPPED,
    },
  },
  create: (context) => reportFindings(context, 'no-check-then-act'),
});
