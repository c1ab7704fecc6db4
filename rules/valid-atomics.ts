import { ANALYSIS_STOPPED, createRule } from '../lib/eslint/create-rule.js';
import { reportFindings } from '../lib/eslint/report-findings.js';

export default createRule({
  name: 'valid-atomics',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow uses of `Atomics` and shared buffers that always throw or miss' },
    hasSuggestions: true,
    schema: [],
    messages: {
      notIntegerView:
        '`{{subject}}` is a {{detail}}, on which `Atomics` throws. Use an integer view such as `Int32Array` or ' +
        '`BigInt64Array`.',
      notWaitable:
        '`{{subject}}` is of type `{{detail}}`, which cannot be waited on or notified, so this throws. Use an ' +
        '`Int32Array` or `BigInt64Array`.',
      wrongValueType: '`{{subject}}` takes {{detail}} values only, so this throws. Pass a {{detail}}.',
      indexOutOfRange:
        "`{{subject}}` has no such element ({{detail}}), so this throws. Check the index and the buffer's size: one " +
        'counts elements, the other bytes.',
      waitOnUnshared:
        '`{{subject}}` is not over shared memory, so waiting on it throws. Make it on a `SharedArrayBuffer`.',
      awaitedWithoutValue: '`{{subject}}` is not a promise, so awaiting it does not wait. Await its `value`.',
      indexedBuffer:
        '`{{subject}}` is a buffer, not a view, so indexing it never reaches its bytes. Index a typed array over ' +
        'it.',
      blockingNotAllowed:
        'A blocking wait on `{{subject}}` throws {{detail}}. Use `Atomics.waitAsync` or a message, or wait in a ' +
        'dedicated worker.',
      sharedInTransferList:
        'The transfer list holds a {{detail}}, which cannot be transferred, so this throws. Leave shared memory out ' +
        'of the list; to move an unshared view, list its `buffer`.',
      awaitValue: 'Await the `value` of the result.',
      analysisStopped: ANALYSIS_STOPPED,
    },
  },
  create: (context) => reportFindings(context, 'valid-atomics'),
});
