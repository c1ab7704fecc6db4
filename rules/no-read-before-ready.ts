import { ANALYSIS_STOPPED, createRule } from '../lib/eslint/create-rule.js';
import { reportFindings } from '../lib/eslint/report-findings.js';

export default createRule({
  name: 'no-read-before-ready',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow using data before the thread or load that brings it has finished' },
    schema: [],
    messages: {
      resultsNotAwaited:
        '`{{subject}}` can be read before {{otherThread}} has delivered its result ({{otherSite}}). Wait for every ' +
        'worker first, as with `Promise.all` over their messages or exits.',
      notLoadedYet:
        '`{{subject}}` can be used before it has been loaded ({{otherSite}}). Await the load, or hold messages ' +
        'back until it has ended.',
      analysisStopped: ANALYSIS_STOPPED,
    },
  },
  create: (context) => reportFindings(context, 'no-read-before-ready'),
});
