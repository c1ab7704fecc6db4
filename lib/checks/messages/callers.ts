// Whether a listener belongs to one call, and whether it can tell that call's reply from another's.
import type { Expression, FunctionCode, Variable } from '../../program/ir.js';
import { BUDGETS } from '../../trace/budgets.js';
import { itemsOf } from '../../values/contents.js';
import { alternatives, identical } from '../../values/terms.js';
import type { Value } from '../../values/value.js';
import { capturedBy, codeOf, nodesIn, testsIn } from './code.js';

/** What a function captures, or a plain object or list holds, that is not older than `sinceId`. */
function partsOf(value: Value, sinceId: number): Value[] {
  if (value.kind !== 'object' || value.prototype?.kind === 'native') return [];
  const slots = value.closure ? [...capturedBy(value).values()] : [...value.props.values()];
  const contents = value.elements?.value;
  return [
    ...slots
      .filter(({ id, variable }) => id >= sinceId && (!variable || variable.owner.parent))
      .map((slot) => slot.value),
    ...(contents?.kind === 'contents' && value.id >= sinceId ? itemsOf(contents) : []),
  ];
}

/** Whether a value leads to the `resolve` of a promise that was made since `sinceId`. */
export function holdsResolver(value: Value, sinceId: number): boolean {
  const seen = new Set<Value>();
  let level = [value];
  for (let depth = 0; level.length > 0; depth++) {
    const fresh = level.flatMap(alternatives).filter((each) => !seen.has(each) && seen.add(each));
    if (fresh.some((each) => each.kind === 'native' && (each.settles?.id ?? -1) >= sinceId)) return true;
    level = depth < BUDGETS.objectDepth ? fresh.flatMap((each) => partsOf(each, sinceId)) : [];
  }
  return false;
}

/** Whether the functions or values of two calls do different things with a reply. */
export function differ(a: Value, b: Value, depth: number = BUDGETS.objectDepth): boolean {
  if (identical(a, b)) return false;
  if (!codeOf(a) || codeOf(a) !== codeOf(b)) return true;
  const theirs = capturedBy(b);
  return (
    depth > 0 &&
    [...capturedBy(a)].some(([variable, { value }]) => differ(value, theirs.get(variable)?.value ?? value, depth - 1))
  );
}

/** Says of a captured variable whether it is the same in every call. Any other variable has no answer. */
type Sameness = (variable: Variable) => boolean | undefined;

const EQUALITY = /^[!=]==?$/;

/** A literal, a constant or a member of an enum, as the type of a message is. */
function isFixed(node: Expression, isSame: Sameness): boolean {
  switch (node.kind) {
    case 'literal':
    case 'global':
      return true;
    case 'unary':
      return node.operator === 'typeof' || isFixed(node.operand, isSame);
    case 'template':
      return node.parts.every((part) => isFixed(part, isSame));
    case 'binary':
      return isFixed(node.left, isSame) && isFixed(node.right, isSame);
    case 'variable':
      return node.variable.assignments.length === 0 && (isSame(node.variable) ?? !node.variable.owner.parent);
    case 'member':
      return (
        (node.object.kind === 'member' ||
          (node.object.kind === 'variable' && /^[A-Z]/.test(node.object.variable.name))) &&
        isFixed(node.object, isSame)
      );
    default:
      return false;
  }
}

/** Whether a function compares two things of which neither is fixed, as it does an echoed id. */
export function comparesIds(code: FunctionCode, isSame: Sameness = () => undefined): boolean {
  return nodesIn(code).some(
    (node) =>
      node.kind === 'binary' &&
      EQUALITY.test(node.operator) &&
      !isFixed(node.left, isSame) &&
      !isFixed(node.right, isSame),
  );
}

/** As in `if (isFor(id, reply))` and `if (id in reply)`. */
function testsWithOwnValue(code: FunctionCode, isSame: Sameness): boolean {
  const isOwn = (part: Expression): boolean =>
    nodesIn(part).some((node) => node.kind === 'variable' && isSame(node.variable) === false);
  const combines = ({ kind }: { kind: string }): boolean => kind === 'call' || kind === 'binary';
  const relates = (node: ReturnType<typeof nodesIn>[number]): boolean =>
    node.kind === 'member' ? node.computed && isOwn(node.key) : combines(node) && isOwn(node as Expression);
  const isNullTest = (node: Expression): boolean =>
    node.kind === 'binary' && (node.left.kind === 'literal' || node.right.kind === 'literal');
  return testsIn(code).some((test) => !isNullTest(test) && nodesIn(test).some(relates));
}

/**
 * Whether a listener, or a function that it uses, picks out its own reply. `twin` is the same listener of another
 * call. Without one, whatever was made since `sinceId` is taken to differ from call to call.
 */
export function picksOwnReply(
  listener: Value,
  twin: Value | undefined,
  sinceId: number,
  depth: number = BUDGETS.objectDepth,
): boolean {
  const code = codeOf(listener);
  if (!code) return false;
  const [own, theirs] = [capturedBy(listener), twin && codeOf(twin) === code ? capturedBy(twin) : undefined];
  const isSame: Sameness = (variable) => {
    const [slot, other] = [own.get(variable), theirs?.get(variable)];
    if (!slot || !variable.owner.parent) return undefined;
    return other ? slot.value.kind === 'constant' && identical(slot.value, other.value) : slot.id < sinceId;
  };
  const isOwn: Sameness = (variable) => {
    const [slot, other] = [own.get(variable), theirs?.get(variable)];
    return slot && other ? identical(slot.value, other.value) : isSame(variable);
  };
  if (comparesIds(code, isSame) || testsWithOwnValue(code, isOwn)) return true;
  return (
    depth > 0 &&
    [...own].some(([variable, { value }]) => picksOwnReply(value, theirs?.get(variable)?.value, sinceId, depth - 1))
  );
}
