import type { Inquiry } from './inquiry.js';
import { aboutAccess } from './naming.js';

export function checkReadModifyWrite(inquiry: Inquiry): void {
  const open = inquiry.lostUpdates.filter(({ write }) => !inquiry.isExplained(write));
  for (const { read, write, other, resets } of open) {
    const fault = resets ? 'loadThenReset' : write.atomic ? 'splitAtomicUpdate' : 'lostUpdate';
    inquiry.report({ fault, ...aboutAccess(write, other) }, read, write);
  }
}
