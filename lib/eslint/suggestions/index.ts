// Editor suggestions, for the faults whose mend is local. None is an automatic fix: each changes behaviour.
import type { TSESLint } from '@typescript-eslint/utils';
import type { LocatedFinding } from '../../analysis/report.js';
import type { Fault } from '../../checks/faults.js';
import { useAtomicLoad, useAtomicStore, useAtomicUpdate, useAtomics } from './atomics.js';
import { definitionOf, nodeWithRange, type Code, type Mend, type Target } from './syntax.js';
import { addNotify, awaitValue, repeatTest, waitInLoop, wakeAll } from './waiting.js';

const MENDS: Partial<Record<Fault, (target: Target) => Mend | undefined>> = {
  awaitedWithoutValue: awaitValue,
  announcedPlainly: useAtomicStore,
  editedAfterAnnouncement: useAtomicStore,
  plainSpin: useAtomicLoad,
  lostUpdate: useAtomicUpdate,
  splitAtomicUpdate: useAtomicUpdate,
  notTestedAgain: repeatTest,
  lateNotify: waitInLoop,
  timeoutIgnored: waitInLoop,
  missingNotify: addNotify,
  notifyTooEarly: addNotify,
  notifyOtherCell: addNotify,
  wakesTooFew: wakeAll,
  racingWrite: useAtomics,
  racingRead: useAtomics,
  plainAgainstAtomic: useAtomics,
  plainFlag: useAtomicLoad,
};

function dropsComment({ range: [start, end], text }: Mend, code: Code): boolean {
  return code
    .getAllComments()
    .some(({ range }) => range[0] >= start && range[1] <= end && !text.includes(code.text.slice(...range)));
}

export function suggestionsFor(
  { fault, location, element }: LocatedFinding,
  code: Code,
): TSESLint.SuggestionReportDescriptor<string>[] {
  const node = MENDS[fault] && nodeWithRange(code, location.range);
  if (!node || definitionOf('Atomics', node, code)) return [];
  const mend = MENDS[fault]?.({ node, code, type: element?.type?.atomic ? element.type : undefined });
  if (!mend || dropsComment(mend, code)) return [];
  // `return++cell[0]` has no space to keep the keyword from the new text.
  const text = /\w/.test(code.text.charAt(mend.range[0] - 1)) ? ` ${mend.text}` : mend.text;
  return [{ messageId: mend.messageId, data: mend.data, fix: (fixer) => fixer.replaceTextRange(mend.range, text) }];
}
