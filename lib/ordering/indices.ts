// What can be said of an index whose value is not known, from where it came.
import { remembered } from '../program/scratch.js';
import { sameCell } from '../trace/cells.js';
import { isInLoop, loopsAround } from '../trace/frames.js';
import { hasOwnTest, type Access } from '../trace/trace.js';
import { comesFrom, numberIn } from '../values/create.js';
import { evaluate, leavesOf } from '../values/evaluate.js';
import { guardsOf } from '../values/guard.js';
import { sameTerm } from '../values/terms.js';
import type { Unknown, Value } from '../values/value.js';
import type { CellValues } from './cell-values.js';
import type { Ordering } from './ordering.js';

const FOLDS = ['%', '&', '>>', '>>>', 'floor'];

export interface Circumstances {
  /** Whether the access is the write of an update. */
  readonly isUpdate: boolean;
  /** Whether both sides hold a lock, and so expect to meet. */
  readonly areLocked: boolean;
  /** Whether a read is of data rather than of a cursor or ticket. */
  readonly isData: (read: Unknown) => boolean;
}

/** An index that may land anywhere in its view: a random one, or one that the data picks, as in a histogram. */
export function landsAnywhere(
  access: Access,
  { isUpdate, areLocked, isData }: Circumstances,
  ordering: Ordering,
): boolean {
  const { byteOffset } = access;
  const leaves = operandsOf(byteOffset).filter(({ isForgotten }) => !isForgotten);
  if (leaves.some(({ origin }) => origin === 'random')) return true;
  const isSearched = ({ from }: Unknown): boolean => from.some((each) => ordering.values.readBehind(each)?.isBulk);
  if (areLocked && (leaves.some(isSearched) || changesWithItem(access, ordering))) return true;
  if (!isUpdate) return false;
  if (leaves.some((leaf) => comesFrom(leaf, 'data') || (leaf.origin === 'read' && isData(leaf)))) return true;
  const isHashed = isBucket(byteOffset, ['%', '&'], ({ origin }) => origin === 'varying');
  return isHashed || ((counts(access) || isBucket(byteOffset, FOLDS, () => true)) && changesWithItem(access, ordering));
}

/** The unknowns that a term is computed from, without those that only choose between its arms. */
const operandsOf = remembered((term: Value): readonly Unknown[] => {
  if (term.kind === 'choice') return [...operandsOf(term.yes), ...operandsOf(term.no)];
  if (term.kind === 'operation') return [...operandsOf(term.operands[0]), ...operandsOf(term.operands[1])];
  return term.kind === 'unknown' ? [term] : [];
});

function isBucket(term: Value, folds: readonly string[], isHash: (leaf: Unknown) => boolean): boolean {
  if (term.kind !== 'operation') return false;
  const [first] = term.operands;
  if (folds.includes(term.operator) && first && [...leavesOf(first)].some(isHash) && !comesFrom(first, 'read'))
    return true;
  return term.operands.some((operand) => isBucket(operand, folds, isHash));
}

/** Adding a fixed amount is how occurrences are counted. What a thread owns is rarely updated so. */
function counts({ value }: Access): boolean {
  return value?.kind === 'operation' && value.operator === '+' && value.operands.some((each) => numberIn(each));
}

/** An element of an unknown array is recorded as a read, in case the array proves to be shared. */
function isFromOutside(leaf: Unknown, values: CellValues): boolean {
  if (leaf.isForgotten) return false;
  const memory = values.readBehind(leaf)?.memory;
  if (memory) return memory.assumed && !memory.shared && !leaf.from.some((each) => comesFrom(each, 'read'));
  return (leaf.origin === 'input' || leaf.origin === 'varying') && !comesFrom(leaf, 'read');
}

/** Whether each turn of a loop gets its index from a new value from outside, rather than by counting. */
function changesWithItem(access: Access, { timeline, values }: Ordering): boolean {
  if (![...leavesOf(access.byteOffset)].some((leaf) => isFromOutside(leaf, values))) return false;
  const runs = timeline.runsOf(access);
  for (const loop of loopsAround(access)) {
    const turns = runs.filter((run) => isInLoop(run, loop)).map(({ byteOffset }) => leavesOf(byteOffset));
    const isItem = (leaf: Unknown): boolean =>
      isFromOutside(leaf, values) && !turns.every((leaves) => leaves.has(leaf));
    if (turns.every((leaves) => [...leaves].some(isItem))) return true;
  }
  return false;
}

const isSameTable = (a: Access, b: Access): boolean =>
  a.memory === b.memory && a.view.type === b.view.type && sameTerm(a.view.byteOffset, b.view.byteOffset);

/** A slot that is written after the count that shows it to readers has moved, and a read that trusts that count. */
export function isAnnouncedSlot(write: Access, read: Access, ordering: Ordering): boolean {
  const { trace, timeline, byMessages } = ordering;
  if (!write.writes || read.writes || !isSameTable(write, read) || write.byteOffset.kind === 'constant') return false;
  const isMoved = (cursor: Access): boolean =>
    cursor.thread === write.thread &&
    (cursor.writes || (timeline.nextWriteOfCell(cursor)?.index ?? Infinity) < write.index);
  // A reader that moves the count itself has claimed its slot. Setting the count up claims nothing.
  const claims = (each: Access): boolean =>
    each.writes && each.thread === read.thread && each.index < read.index && !byMessages.before(each, write);
  const isClaimed = (cursor: Access): boolean => ordering.cells.at(cursor).some(claims);
  const placing = trace.readsIn(read.byteOffset);
  const trusted = [...placing, ...guardsOf(read.guard).flatMap(({ test }) => trace.readsIn(test))];
  const [at, firstSlot] = [numberIn(read.byteOffset), evaluate(write.byteOffset, () => 0)];
  const isSlot =
    at === undefined ? read.loop !== undefined || placing.length > 0 : typeof firstSlot === 'number' && at >= firstSlot;
  return (
    isSlot &&
    !placing.some(({ writes }) => writes) &&
    operandsOf(write.byteOffset)
      .flatMap((leaf) => ordering.values.readBehind(leaf) ?? [])
      .some(
        (cursor) =>
          trusted.some((each) => !each.writes && sameCell(each, cursor)) && isMoved(cursor) && !isClaimed(cursor),
      )
  );
}

/** The latest atomic step before an access whose index comes from the same reads: the flag that goes with its slot. */
function flagOf(access: Access, { timeline }: Ordering, matches: (step: Access) => boolean): Access | undefined {
  const leaves = operandsOf(access.byteOffset);
  if (access.atomic || leaves.length === 0 || !leaves.every(({ origin }) => origin === 'read')) return undefined;
  const since = Math.max(...leaves.map((leaf) => leaf.access ?? 0));
  const isFlag = (step: Access): boolean => {
    const own = operandsOf(step.byteOffset);
    return own.length > 0 && own.every((leaf) => leaves.includes(leaf)) && matches(step);
  };
  const flag = timeline.previousAtomic(access, (step) => step.index <= since || isFlag(step));
  return flag && flag.index > since ? flag : undefined;
}

/** For a slot that is filled after the last store to its own flag: that store, and the reads that trust the flag. */
export function readsOfFlaggedSlot(write: Access, ordering: Ordering): { flag: Access; reads: Access[] } | undefined {
  const flag = write.writes ? flagOf(write, ordering, ({ writes }) => writes) : undefined;
  const isLast = (step: Access): boolean =>
    !ordering.timeline.nextStep(step, (each) => each.writes && !!each.atomic && sameCell(each, step));
  if (flag?.atomic !== 'store' || !isLast(flag)) return undefined;
  const isTest = (step: Access): boolean =>
    step.atomic === 'load' && step.memory === flag.memory && sameTerm(step.view.byteOffset, flag.view.byteOffset);
  const isTrusting = (read: Access): boolean => {
    if (read.writes || read.thread === write.thread || !isSameTable(write, read)) return false;
    const test = flagOf(read, ordering, isTest);
    return !!test && hasOwnTest(test);
  };
  return { flag, reads: ordering.cells.on(write.memory).filter(isTrusting) };
}
