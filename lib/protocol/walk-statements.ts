// Takes a summary through a function's statements. Each is walked once: a loop is one turn, and a test both its arms.
import type { Each, Label, Loop as LoopCode, Statement, Try, Variable } from '../program/ir.js';
import { contains, type Site } from '../program/site.js';
import { loopsOf, type Loop, type Mark } from './steps.js';
import { UNDEFINED, type Term } from './terms.js';
import type { Walker } from './walker.js';

/** A test that the summary knows nothing of, such as whether something throws. */
export const undecided = (): Term => ({ kind: 'operation', operator: '?', operands: [] });

export function walkStatements(walker: Walker, statements: readonly Statement[] | undefined, bounds = false): void {
  if (!statements) return;
  for (let at = 0; at < statements.length && walker.path.isAlive; at++)
    walkStatement(walker, statements[at] as Statement, bounds);
}

function walkStatement(walker: Walker, node: Statement, bounds: boolean): void {
  const { path } = walker;
  switch (node.kind) {
    case 'evaluate': {
      const before = walker.ownUses;
      walker.termOf(node.value);
      if (walker.ownUses > before) path.statements++;
      return;
    }
    case 'await': {
      const value = walker.termOf(node.value);
      path.mark('await', node, value);
      return path.set(node.into, value);
    }
    case 'if': {
      const test = walker.termOf(node.test);
      const arm = (statements: readonly Statement[]) => () => walkStatements(walker, statements);
      // A test that is known to hold decides nothing.
      if (test.kind === 'constant' && !test.declared && node.test.kind === 'literal')
        return arm(test.value ? node.yes : node.no)();
      return path.branch(node, test, arm(node.yes), arm(node.no), bounds);
    }
    case 'loop':
    case 'each':
      return walkLoop(walker, node);
    case 'try':
      return walkTry(walker, node);
    case 'labelled':
      return void path.join(node.label, () => walkStatements(walker, node.body));
    case 'jump':
      return jump(walker, node.label, node);
    case 'return': {
      const value = node.value ? walker.termOf(node.value) : UNDEFINED;
      if (!path.frame.caller) path.use(value, 'returned');
      leaveLoops(path.mark('leave', node, value), ({ frame }) => frame === path.frame);
      return path.leaveTo(path.frame, value);
    }
    case 'throw':
      walker.quietly(() => walker.termOf(node.value));
      leaveLoops(path.mark('throw', node), () => true);
      path.isAlive = false;
      return;
    default:
  }
}

function leaveLoops(exit: Mark, isLeft: (loop: Loop) => boolean): void {
  for (const loop of loopsOf(exit)) if (isLeft(loop)) loop.exits.push(exit);
}

function jump(walker: Walker, label: Label, site: Site): void {
  const { path } = walker;
  const target = walker.loops.get(label);
  if (target) leaveLoops(path.mark('leave', site), ({ site }) => contains(target.site, site));
  path.leaveTo(label);
}

/** Runs `turn` as the one turn of a loop. The variables that it changes may hold, at its head, what they do at its end. */
export function inLoop(walker: Walker, site: Site, isScan: boolean, turn: (loop: Loop) => void): void {
  const { path } = walker;
  const loop: Loop = { site, parent: path.loop, guard: path.guard, frame: path.frame, isScan, exits: [] };
  const heads = new Map<Variable, Term[]>();
  for (const variable of walker.changedIn(site)) {
    const options = [path.get(variable) ?? UNDEFINED];
    heads.set(variable, options);
    path.set(variable, { kind: 'either', options, tests: [], loop });
  }
  path.loop = loop;
  turn(loop);
  path.loop = loop.parent;
  for (const [variable, options] of heads) options.push(path.get(variable) ?? UNDEFINED);
}

function walkLoop(walker: Walker, node: LoopCode | Each): void {
  const { path } = walker;
  const { guard } = path;
  const over = node.kind === 'each' ? walker.termOf(node.over) : UNDEFINED;
  path.join(node.exit, () =>
    inLoop(walker, node, node.kind === 'each', (loop) => {
      walker.loops.set(node.exit, loop);
      if (node.kind === 'loop') walkStatements(walker, node.test, true);
      else {
        if (node.awaits) path.mark('await', node, over);
        path.set(node.item, undefined);
      }
      if (path.isAlive) path.join(node.turn, () => walkStatements(walker, node.body));
      if (node.kind === 'loop') walkStatements(walker, node.update, true);
      path.isAlive = node.kind === 'each';
      path.guard = guard;
    }),
  );
}

function walkTry(walker: Walker, node: Try): void {
  const { path } = walker;
  const body = (): void => walkStatements(walker, node.body);
  const entry = path.guard;
  if (node.handler) path.branch(node, undecided(), body, () => walkStatements(walker, node.handler));
  else body();
  if (!node.finalizer) return;
  const { isAlive, guard } = path;
  path.isAlive = true;
  path.guard = entry;
  walkStatements(walker, node.finalizer);
  path.isAlive &&= isAlive;
  path.guard = guard;
}
