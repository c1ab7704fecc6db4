import type { TSESTree } from '@typescript-eslint/utils';
import { declareLexical } from './declarations.js';
import type { Expression, Label, Statement } from './ir.js';
import { lowerExpression } from './lower-expression.js';
import { lowerPattern } from './lower-pattern.js';
import { lowerStatement, lowerStatements } from './lower-statement.js';
import { siteOnly, type Lowering } from './lowering.js';
import { contains } from './site.js';

type LoopNode = TSESTree.WhileStatement | TSESTree.DoWhileStatement | TSESTree.ForStatement;

export function emitIf(lowering: Lowering, test: Expression, yes: Statement[], no: Statement[]): void {
  const { source, start, end } = test;
  const { targets } = lowering;
  const loopAt = targets.findLastIndex(({ turn }) => turn);
  const either = (isEnd: (last: Statement) => boolean): boolean => ends(yes, isEnd) || ends(no, isEnd);
  const isInner = (label: Label): boolean => targets.some(({ exit }, at) => at > loopAt && exit === label);
  const leavesLoop =
    loopAt >= 0 && either((last) => last.kind === 'return' || (last.kind === 'jump' && !isInner(last.label)));
  const throws = loopAt >= 0 && !leavesLoop && either((last) => last.kind === 'throw');
  lowering.emit({ kind: 'if', source, start, end, test, yes, no, leavesLoop, throws });
}

function ends(statements: readonly Statement[], isEnd: (statement: Statement) => boolean): boolean {
  return statements.some((statement) => {
    if (statement.kind === 'if') return ends(statement.yes, isEnd) || ends(statement.no, isEnd);
    return statement.kind === 'try' ? ends(statement.body, isEnd) : isEnd(statement);
  });
}

function inLoop(lowering: Lowering, names: readonly string[], write: (exit: Label, turn: Label) => void): void {
  const target = { names, exit: { role: 'loop' }, turn: { role: 'turn' }, plain: true } as const;
  lowering.targets.push(target);
  write(target.exit, target.turn);
  lowering.targets.pop();
}

export function lowerLoop(lowering: Lowering, node: LoopNode, names: readonly string[]): void {
  const site = lowering.site(node);
  const { init, update } = node.type === 'ForStatement' ? node : { init: null, update: null };
  const evaluate = (part: TSESTree.Node): void => {
    const value = lowerExpression(lowering, part);
    lowering.emitEvaluation(value, value);
  };
  const declareCounters = (): void => declareLexical(lowering, init ? [init] : []);
  lowering.inBlock(site, declareCounters, (counters) => {
    if (init?.type === 'VariableDeclaration') lowerStatement(lowering, init);
    else if (init) evaluate(init);
    inLoop(lowering, names, (exit, turn) => {
      const test = lowering.collect(() => {
        if (!node.test || (node.test.type === 'Literal' && node.test.value)) return;
        const leave: Statement = { kind: 'jump', ...lowering.site(node.test), label: exit };
        emitIf(lowering, lowerExpression(lowering, node.test), [], [leave]);
      });
      const body = lowering.collect(() => lowerStatement(lowering, node.body));
      const step = lowering.collect(() => update && evaluate(update));
      const bodySite = lowering.site(node.body);
      const perTurn = counters.filter(
        ({ captured, assignments }) => captured && !assignments.some((each) => contains(bodySite, each)),
      );
      const parts = node.type === 'DoWhileStatement' ? { test: [], update: test } : { test, update: step };
      lowering.emit({ kind: 'loop', ...site, exit, turn, body, perTurn, ...parts });
    });
  });
}

export function lowerEach(
  lowering: Lowering,
  node: TSESTree.ForInStatement | TSESTree.ForOfStatement,
  names: readonly string[],
): void {
  const site = lowering.site(node);
  const over = lowerExpression(lowering, node.right);
  const item = lowering.temporary();
  const declares = node.left.type === 'VariableDeclaration';
  const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left;
  inLoop(lowering, names, (exit, turn) => {
    const body = lowering.collect(() =>
      lowering.inBlock(
        site,
        () => declareLexical(lowering, [node.left]),
        () => {
          lowering.emitAssignment(over, lowerPattern(lowering, target, declares), lowering.use(over, item));
          lowerStatement(lowering, node.body);
        },
      ),
    );
    const [keys, awaits] = node.type === 'ForInStatement' ? [true, false] : [false, node.await];
    lowering.emit({ kind: 'each', ...site, exit, turn, over, keys, awaits, item, body });
  });
}

/** A flat row of `if`s, each holding its own case and the cases that it falls into. */
export function lowerSwitch(lowering: Lowering, node: TSESTree.SwitchStatement): void {
  const site = lowering.site(node);
  const subject = lowering.keep(lowerExpression(lowering, node.discriminant));
  const label: Label = { role: 'block' };
  const declareNames = (): void => node.cases.forEach(({ consequent }) => declareLexical(lowering, consequent));
  lowering.targets.push({ names: [], exit: label, plain: true });
  lowering.inBlock(site, declareNames, () => {
    const bodies = node.cases.map(({ consequent }) => lowering.collect(() => lowerStatements(lowering, consequent)));
    const from = (index: number): Statement[] => {
      const last = bodies.findIndex((body, at) => at >= index && isJump(body.at(-1)));
      return [...bodies.slice(index, last < 0 ? undefined : last + 1).flat(), { kind: 'jump', ...site, label }];
    };
    const body = lowering.collect(() => {
      for (const [index, { test }] of node.cases.entries()) {
        if (!test) continue;
        const right = lowerExpression(lowering, test);
        const matches: Expression = { kind: 'binary', ...siteOnly(right), operator: '===', left: subject, right };
        emitIf(lowering, matches, from(index), []);
      }
      const fallback = node.cases.findIndex(({ test }) => !test);
      if (fallback >= 0) for (const statement of from(fallback)) lowering.emit(statement);
    });
    lowering.emit({ kind: 'labelled', ...site, label, body });
  });
  lowering.targets.pop();
}

function isJump(statement: Statement | undefined): boolean {
  return statement?.kind === 'jump' || statement?.kind === 'return' || statement?.kind === 'throw';
}
