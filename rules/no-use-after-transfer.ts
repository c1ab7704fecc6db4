import { ANALYSIS_STOPPED, createRule } from '../lib/eslint/create-rule.js';
import { reportFindings } from '../lib/eslint/report-findings.js';

export default createRule({
  name: 'no-use-after-transfer',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow using a buffer, or a view on it, after it was transferred' },
    schema: [],
    messages: {
      usedAfterTransfer:
        '`{{subject}}` is used after its buffer was transferred ({{otherSite}}), so it is empty and using it may ' +
        'throw. Use it before the transfer, send a copy, or use the buffer that comes back.',
      analysisStopped: ANALYSIS_STOPPED,
    },
  },
  create: (context) => reportFindings(context, 'no-use-after-transfer'),
});
