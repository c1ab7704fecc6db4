import type { Trace } from '../threads/trace.js';
import { checkBusyWait } from './busy-wait.js';
import { checkCheckThenAct, explainBrokenLocks, findStaleTests } from './check-then-act.js';
import { checkDeadlock } from './deadlock.js';
import { checkIneffectiveLock } from './ineffective-lock.js';
import { Inquiry } from './inquiry.js';
import { checkLockRelease } from './lock-release.js';
import { checkCopies } from './map-publication/copies.js';
import { checkLiveMaps } from './map-publication/live-maps.js';
import { checkTables } from './map-publication/tables.js';
import { checkNotify } from './notify.js';
import { checkReadBeforeReady } from './read-before-ready.js';
import { checkReadModifyWrite } from './read-modify-write.js';
import { checkUnsharedState } from './unshared-state.js';
import { checkUnsynchronizedWrite } from './unsynchronized-write.js';
import { checkUseAfterTransfer } from './use-after-transfer.js';
import { checkValidAtomics } from './valid-atomics.js';
import { checkWaitLoop } from './wait-loop.js';

/**
 * Runs every check, whichever rules are on. Each marks what its findings account for and later ones pass over that,
 * so the order is the rules' precedence. Broken waits and locks come early because what follows them is a symptom.
 */
export function runChecks(trace: Trace): Inquiry {
  const inquiry = new Inquiry(trace);
  checkValidAtomics(inquiry);
  checkUseAfterTransfer(inquiry);
  checkLockRelease(inquiry);
  checkDeadlock(inquiry);
  checkWaitLoop(inquiry);
  const staleTests = findStaleTests(inquiry);
  explainBrokenLocks(inquiry, staleTests);
  checkIneffectiveLock(inquiry);
  checkCopies(inquiry);
  checkLiveMaps(inquiry);
  checkTables(inquiry);
  checkUnsharedState(inquiry);
  checkBusyWait(inquiry);
  checkReadModifyWrite(inquiry);
  checkCheckThenAct(inquiry, staleTests);
  checkNotify(inquiry);
  checkReadBeforeReady(inquiry);
  checkUnsynchronizedWrite(inquiry);
  return inquiry;
}
