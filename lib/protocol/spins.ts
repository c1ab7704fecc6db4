// The loops that wait for another thread by reading a cell non-atomically.
import { shareLock } from './locks.js';
import type { Protocol, Use } from './protocol.js';
import { isShared } from './rivals.js';
import { isAtSameCell } from './same-cell.js';
import { guardsOf, isAccess, isInLoop, loopsOf, readsTestedBy, type Access } from './steps.js';
import { partsOf } from './terms.js';

interface Spin {
  readonly read: Use;
  readonly other: Use;
  readonly symptoms: readonly Use[];
}

/** Whether a loop goes round until a plain read gives something else. */
function spinsOn(read: Access): boolean {
  return loopsOf(read)
    .slice(0, 1)
    .some((loop) => {
      const tests = loop.exits
        .filter(({ kind }) => kind === 'leave')
        .flatMap(({ guard }) => guardsOf(guard, loop.guard));
      const inLoop = read.summary.steps.filter(isAccess).filter((each) => isInLoop(each, loop));
      const counts = tests.some(({ decision }) =>
        partsOf(decision.test).some(
          (part) =>
            part.kind === 'either' && part.loop === loop && part.options.some((each) => each.kind === 'operation'),
        ),
      );
      const isBusy = inLoop.some((each) => each.atomic || (each.writes && isAtSameCell(each, read)));
      return !loop.isScan && !counts && !isBusy && tests.some((guard) => readsTestedBy(guard).includes(read));
    });
}

export function* findSpins(protocol: Protocol): Generator<Spin> {
  for (const read of protocol.uses) {
    if (
      read.atomic ||
      !read.reads ||
      read.cell.index.varies ||
      !read.runs.some(spinsOn) ||
      !isShared(read, protocol) ||
      !protocol.isSynchronised(read)
    )
      continue;
    const isElsewhere = (each: Use): boolean =>
      each.writes && !each.runs.some(({ summary }) => summary === read.runs[0].summary);
    const other = protocol.at(read).find(isElsewhere);
    if (other && !shareLock(read, other)) yield { read, other, symptoms: [] };
  }
}
