// One form for the several ways in which source and compilers spell a field or a call.
import { definesField, privateHelper, wrapsModule } from '../platform/compilers.js';
import type { Argument, Call, Expression, MemberUse } from '../program/ir.js';
import type { Site } from '../program/site.js';

export type New = Extract<Expression, { kind: 'new' }>;

/** The key of any element of an array or a collection. */
export const ANY_ELEMENT = '[]';

export function memberOf(object: Expression, name: string, { source, start, end }: Site): MemberUse {
  const key: Expression = { kind: 'literal', source, start, end, value: name, origin: undefined };
  return { kind: 'member', source, start, end, object, key, optional: false, computed: false };
}

/** The name of a field, where the key spells one out. A key such as `Symbol.dispose` does. */
export function fieldName(key: Expression): string | undefined {
  if (key.kind === 'literal') return String(key.value);
  const isSymbol = key.kind === 'member' && key.object.kind === 'global' && key.object.name === 'Symbol';
  return isSymbol ? `@@${fieldName(key.key)}` : undefined;
}

/** The last name in an expression: `lock` for `lock`, `this.lock` and `(0, sync.lock)`. */
export function nameOf(given: Argument): string | undefined {
  switch (given.kind) {
    case 'variable':
      return given.variable.name;
    case 'member':
      return fieldName(given.key);
    case 'global':
      return given.name;
    case 'super':
      return 'super';
    case 'spread':
      return undefined;
    default: {
      const node = plainForm(given);
      return node === given ? undefined : nameOf(node);
    }
  }
}

export const valueOf = (argument: Argument | undefined): Expression | undefined =>
  argument?.kind === 'spread' ? undefined : argument;

const plainForms = new WeakMap<Call, Expression>();

/** An expression without what a compiler or a type wrapped around it. */
export function plainForm(node: Expression): Expression {
  const { kind } = node;
  if (kind === 'call') return node.callee.kind === 'call' ? node : plainCall(node);
  if (kind === 'shared') return plainForm(node.value);
  const isIndirect = kind === 'sequence' && node.parts.length === 2 && node.parts[0]?.kind === 'literal';
  return isIndirect ? plainForm(node.parts[1] as Expression) : node;
}

function plainCall(call: Call): Expression {
  const name = nameOf(call.callee);
  if (name?.[0] !== '_') return call;
  if (!plainForms.has(call)) plainForms.set(call, withoutHelper(call, name) ?? call);
  return plainForms.get(call) as Expression;
}

function withoutHelper(call: Call, name: string): Expression | undefined {
  const [first, second, third, fourth] = call.args.map(valueOf);
  const assign = (target: MemberUse, value: Expression): Expression => {
    const { source, start, end } = call;
    return { kind: 'assign', source, start, end, target, value, declares: false };
  };
  if (wrapsModule(name)) return first;
  const key = second && fieldName(second);
  if (definesField(name)) return first && key && third ? assign(memberOf(first, key, call), third) : undefined;
  const helper = privateHelper(name);
  if (!helper || !first || !second) return undefined;
  if (helper === 'method') return third;
  // Babel has put the object first in some versions, and the field's `WeakMap` in others.
  const [object, store] = second.kind === 'this' ? [second, first] : [first, second];
  const field = memberOf(object, `#${nameOf(store)}`, call);
  if (helper === 'get') return third?.kind === 'literal' && third.value === 'm' ? fourth : field;
  return third && assign(field, (helper === 'initialise' && propertyOf(third, 'value')) || third);
}

/** The value that an object literal gives a property. */
export function propertyOf(node: Argument | undefined, name: string): Expression | undefined {
  for (const member of node?.kind === 'object' ? node.members : [])
    if (!('kind' in member) && fieldName(member.key) === name) return member.value;
  return undefined;
}

/** What a call runs and with which arguments, seen through `call` and `bind`. */
export function targetOf(call: Call | New): { callee: Expression; args: readonly Argument[]; binds: boolean } {
  const callee = plainForm(call.callee);
  const method = call.kind === 'call' && callee.kind === 'member' ? fieldName(callee.key) : undefined;
  return callee.kind === 'member' && (method === 'call' || method === 'bind')
    ? { callee: plainForm(callee.object), args: call.args.slice(1), binds: method === 'bind' }
    : { callee, args: call.args, binds: false };
}
