// Editor suggestions, for the faults whose mend is local. None is an automatic fix: each changes behaviour.
import type { TSESLint } from '@typescript-eslint/utils';
import type { LocatedFinding } from '../../analysis/report.js';
import type { Fault } from '../../checks/faults.js';
import { useAtomicLoad, useAtomicStore, useAtomicUpdate, useAtomics } from './atomics.js';
import { nodeWithRange, type Code, type Mend, type Node, type Target } from './syntax.js';
import { addNotify, awaitValue, waitInLoop, wakeAll } from './waiting.js';

const MENDS: Partial<Record<Fault, (target: Target) => Mend | undefined>> = {
  awaitedWithoutValue: awaitValue,
  announcedPlainly: useAtomicStore,
  editedAfterAnnouncement: useAtomicStore,
  plainSpin: useAtomicLoad,
  lostUpdate: useAtomicUpdate,
  splitAtomicUpdate: useAtomicUpdate,
  notTestedAgain: waitInLoop,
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

function isAtomicsShadowed(node: Node, code: Code): boolean {
  for (let scope: TSESLint.Scope.Scope | null = code.getScope(node); scope; scope = scope.upper) {
    if (scope.set.get('Atomics')?.defs.length) return true;
  }
  return false;
}

export function suggestionsFor(
  { fault, location, element }: LocatedFinding,
  code: Code,
): TSESLint.SuggestionReportDescriptor<string>[] {
  const node = MENDS[fault] && nodeWithRange(code, location.range);
  if (!node || isAtomicsShadowed(node, code)) return [];
  const mend = MENDS[fault]?.({ node, code, type: element?.type?.atomic ? element.type : undefined });
  return mend
    ? [{ messageId: mend.messageId, data: mend.data, fix: (fixer) => fixer.replaceTextRange(mend.range, mend.text) }]
    : [];
}
