import { ANALYSIS_STOPPED, createRule } from '../lib/eslint/create-rule.js';
import { reportFindings } from '../lib/eslint/report-findings.js';

export default createRule({
  name: 'no-ineffective-lock',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow locks that keep no other thread out' },
    schema: [],
    messages: {
      privateLock:
        'No other thread takes the lock `{{subject}}`: each has its own, so {{otherThread}} can use `{{detail}}` ' +
        'at the same time ({{otherSite}}). Make one lock and hand its buffer to every thread.',
      differentLocks:
        '`{{subject}}` is written under one lock while {{otherThread}} uses it under another ({{otherSite}}), so ' +
        'neither keeps the other out. Take the same lock on both sides.',
      oneSided:
        '`{{subject}}` is used here without the lock that {{otherThread}} holds for it ({{otherSite}}), so both can ' +
        'use it at once. Take the same lock here.',
      ignoredAttempt:
        'The attempt to take the lock `{{subject}}` can fail and its result is ignored, so `{{detail}}` can be used ' +
        'while {{otherThread}} uses it ({{otherSite}}). Try in a loop until the attempt succeeds.',
      writeUnderReadLock:
        '`{{subject}}` is written under a read lock, which {{otherThread}} can hold at the same time ' +
        '({{otherSite}}). Take the write lock.',
      analysisStopped: ANALYSIS_STOPPED,
    },
  },
  create: (context) => reportFindings(context, 'no-ineffective-lock'),
});
