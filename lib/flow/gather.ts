// One walk over a lowered file, which records its facts.
import { ADDING_METHODS, LISTENING_METHODS, submitsTask } from '../platform/callbacks.js';
import { exportsAll } from '../platform/compilers.js';
import { VIEW_TYPES } from '../platform/views.js';
import type {
  Argument,
  Call,
  ClassCode,
  Expression,
  FunctionCode,
  MemberUse,
  ModuleCode,
  Pattern,
  Statement,
  Variable,
} from '../program/ir.js';
import type { Site } from '../program/site.js';
import { addTo } from '../project/groups.js';
import { Facts, type FieldWrite, type Located, type Named } from './facts.js';
import {
  ANY_ELEMENT,
  fieldName,
  memberOf,
  nameOf,
  plainForm,
  propertyOf,
  targetOf,
  valueOf,
  type New,
} from './spelling.js';

const gathered = new WeakMap<ModuleCode, Facts>();

/** The facts last as long as the lowered code does, and so as long as the file's text stays the same. */
export function factsOf(module: ModuleCode): Facts {
  let facts = gathered.get(module);
  if (!facts) gathered.set(module, (facts = new Gatherer(module).facts));
  return facts;
}

const use = (variable: Variable, { source, start, end }: Site): Expression => {
  return { kind: 'variable', source, start, end, variable };
};

/** The name under which a field is indexed. A variable as a key is most often a symbol. */
export function keyOf({ key }: Pick<MemberUse, 'key'>): string {
  return (
    fieldName(key) ?? (key.kind === 'variable' && !key.variable.owner.parent ? `[${key.variable.name}]` : ANY_ELEMENT)
  );
}

export const isModuleExports = (node: Expression): boolean =>
  node.kind === 'member' && nameOf(node.object) === 'module' && fieldName(node.key) === 'exports';

const isScalar = ({ kind }: Expression): boolean => ['literal', 'binary', 'unary', 'update', 'template'].includes(kind);

class Gatherer {
  readonly facts = new Facts();
  #code: FunctionCode;

  constructor(module: ModuleCode) {
    this.#code = module.main;
    this.#statements(module.main.body);
    for (const { name, imported } of module.main.variables)
      if (imported && imported.name !== name) addTo(this.facts.aliases, imported.name, name);
    for (const [name, local] of module.exports) if (local.name !== name) addTo(this.facts.aliases, local.name, name);
  }

  #function(code: FunctionCode): void {
    const outer = this.#code;
    this.#code = code;
    this.facts.functions.push(code);
    code.parameters.forEach((pattern, index) => this.#parameter(pattern, index));
    this.#statements(code.body);
    this.#code = outer;
  }

  #parameter(pattern: Pattern, index: number): void {
    const code = this.#code;
    if (pattern.kind === 'variable') return void this.facts.parameters.set(pattern.variable, { code, index });
    if (pattern.kind === 'sharedPattern') return this.#parameter(pattern.target, index);
    if (pattern.kind === 'defaultPattern') {
      this.#expression(pattern.fallback);
      this.#bind(pattern.target, pattern.fallback);
      return this.#parameter(pattern.target, index);
    }
    const whole: Variable = { name: '', owner: code, imported: undefined, assignments: [], captured: false };
    this.facts.parameters.set(whole, { code, index });
    this.#bind(pattern, use(whole, pattern));
  }

  #statements(statements: readonly Statement[] | undefined): void {
    if (statements) for (let at = 0; at < statements.length; at++) this.#statement(statements[at] as Statement);
  }

  #statement(node: Statement): void {
    switch (node.kind) {
      case 'evaluate':
      case 'throw':
        return this.#expression(node.value);
      case 'return':
        if (node.value) addTo(this.facts.returns, this.#code, node.value);
        return this.#expression(node.value);
      case 'await':
        addTo(this.facts.definitions, node.into, node.value);
        return this.#expression(node.value);
      case 'if':
        this.#expression(node.test);
        this.#statements(node.yes);
        return this.#statements(node.no);
      case 'loop':
        this.facts.loops.push(node);
        return [node.test, node.body, node.update].forEach((part) => this.#statements(part));
      case 'each':
        this.facts.loops.push(node);
        if (!node.keys) addTo(this.facts.definitions, node.item, memberOf(node.over, ANY_ELEMENT, node));
        this.#expression(node.over);
        return this.#statements(node.body);
      case 'try':
        return [node.body, node.handler, node.finalizer].forEach((part) => this.#statements(part));
      case 'labelled':
        return this.#statements(node.body);
      default:
    }
  }

  #all(nodes: readonly Argument[]): void {
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at] as Argument;
      this.#expression(node.kind === 'spread' ? node.value : node);
    }
  }

  #expression(given: Expression | undefined): void {
    if (!given || given.kind === 'variable' || given.kind === 'literal') return;
    const node = plainForm(given);
    switch (node.kind) {
      case 'member':
        return this.#member(node);
      case 'call':
      case 'new':
        return this.#call(node);
      case 'assign':
        this.#bind(node.target, node.value);
        return this.#expression(node.value);
      case 'update':
        this.#bind(node.target, node);
        return this.#expression(node.operand);
      case 'this':
      case 'super':
        return this.#this(node);
      case 'function':
        return this.#function(node.code);
      case 'class':
        return this.#class(node);
      case 'object':
        return this.#object(node);
      case 'array':
        return this.#all(node.items);
      case 'binary':
      case 'logical':
        this.#expression(node.left);
        return this.#expression(node.right);
      case 'conditional':
        return this.#all([node.test, node.yes, node.no]);
      case 'unary':
        return this.#expression(node.operand);
      case 'yield':
        return this.#expression(node.value);
      case 'template':
      case 'sequence':
      case 'opaque':
        return this.#all(node.parts);
      default:
    }
  }

  #this(node: Expression): void {
    let code = this.#code;
    while (code.isArrow && code.parent) code = code.parent;
    this.facts.thisIn.set(node, code);
  }

  #member(node: MemberUse): void {
    const { key } = node;
    const located = { node, code: this.#code };
    if (key.kind === 'literal' && typeof key.value === 'string') addTo(this.facts.reads, key.value, located);
    else {
      this.facts.elements.push(located);
      this.#expression(key);
    }
    this.#expression(node.object);
  }

  #call(node: Call | New): void {
    const { callee, args } = targetOf(node);
    const name = nameOf(callee) ?? '';
    const located = { node, code: this.#code };
    addTo(this.facts.calls, name, located);
    if (callee.kind === 'function') addTo(this.facts.aliases, callee.code, '');
    if (args.length > 0) this.#noteHandOver(located, name, callee, args);
    this.#expression(callee.kind === 'member' && !callee.computed ? callee.object : callee);
    this.#all(args);
  }

  /** What a call does with its arguments, going by its name. */
  #noteHandOver(located: Located<Call | New>, name: string, callee: Expression, args: readonly Argument[]): void {
    const first = valueOf(args[0]);
    const second = valueOf(args[1]);
    const last = valueOf(args[args.length - 1]);
    const data = propertyOf(last, 'workerData');
    for (let at = 0; at < args.length; at++) {
      const argument = args[at] as Argument;
      if (argument.kind === 'function') this.facts.handedTo.set(argument.code, located);
    }
    if (first && (name === 'postMessage' || submitsTask(name)))
      this.facts.posts.push({ ...located, value: first, channel: 'message' });
    if (data) this.facts.posts.push({ ...located, value: data, channel: 'workerData' });
    if (LISTENING_METHODS.has(name) && second) {
      const isMessage = first?.kind === 'literal' && first.value === 'message';
      this.facts.listeners.push({
        handler: second,
        code: this.#code,
        receives: isMessage ? LISTENING_METHODS.get(name) : undefined,
      });
    } else if (ADDING_METHODS.has(name) && callee.kind === 'member' && last) {
      this.#write(ANY_ELEMENT, { receiver: callee.object, value: last, role: 'assignment' });
    } else if (name === 'defineProperty' && first && second) {
      const [value, getter] = [propertyOf(args[2], 'value'), propertyOf(args[2], 'get')];
      if (value) this.#write(keyOf({ key: second }), { receiver: first, value, role: 'assignment' });
      if (getter) this.#write(keyOf({ key: second }), { receiver: first, value: getter, role: 'getter' });
    } else if (exportsAll(name)) this.facts.wholeExports.push(...args.filter((each) => each.kind === 'call'));
  }

  #object(node: Extract<Expression, { kind: 'object' }>): void {
    for (const member of node.members) {
      if (!('kind' in member)) {
        const role = member.role === 'get' ? 'getter' : member.role === 'set' ? 'setter' : 'property';
        this.#write(keyOf(member), { receiver: node, value: member.value, role });
        if (member.value.kind === 'function')
          this.facts.receivers.set(member.value.code, { of: node, isInstance: false });
      }
      this.#expression(member.value);
    }
  }

  #class(node: ClassCode): void {
    const { receivers, constructors } = this.facts;
    for (const code of node.construct ? [node.construct, node.fields] : [node.fields]) {
      receivers.set(code, { of: node, isInstance: true });
      constructors.set(code, node);
      this.#function(code);
    }
    receivers.set(node.statics, { of: node, isInstance: false });
    this.#function(node.statics);
    if (node.self) this.#bind(use(node.self, node) as Pattern, node);
    const parentName = node.parent && nameOf(node.parent);
    if (parentName) addTo(this.facts.aliases, parentName, node.construct ? 'super' : (node.self?.name ?? ''));
    this.#expression(node.parent);
    for (const member of node.members) {
      const role = member.role === 'get' ? 'getter' : member.role === 'set' ? 'setter' : 'method';
      this.#write(keyOf(member), { receiver: node, value: member.value, role });
      if (member.value.kind === 'function')
        receivers.set(member.value.code, { of: node, isInstance: !member.isStatic });
      this.#expression(member.value);
      this.#key(member.key, node);
    }
  }

  /** TypeScript defines a class's private methods inside one of its computed keys. */
  #key(key: Expression, owner: ClassCode): void {
    for (const part of key.kind === 'sequence' ? key.parts : []) {
      if (part.kind === 'assign' && part.value.kind === 'function')
        this.facts.receivers.set(part.value.code, { of: owner, isInstance: true });
    }
    this.#expression(key);
  }

  #bind(target: Pattern, value: Expression): void {
    switch (target.kind) {
      case 'variable':
        if (!this.facts.definitions.get(target.variable)?.includes(value))
          addTo(this.facts.definitions, target.variable, value);
        if (target.variable.assignments.length > 0) addTo(this.facts.assigned, this.#code, target);
        return this.#alias(value, target.variable.name);
      case 'global':
        return this.#write(target.name, { receiver: { ...target, name: 'globalThis' }, value, role: 'assignment' });
      case 'member':
        return this.#assignMember(target, value);
      case 'objectPattern':
        for (const entry of target.entries) this.#bind(entry.target, memberOf(value, keyOf(entry), entry.target));
        return target.rest && this.#bind(target.rest, value);
      case 'arrayPattern':
        return target.items.forEach((item, at) => item && this.#bind(item, memberOf(value, String(at), item)));
      case 'defaultPattern':
        this.#expression(target.fallback);
        this.#bind(target.target, target.fallback);
        return this.#bind(target.target, value);
      default:
        return this.#bind(target.target, value);
    }
  }

  #assignMember(target: MemberUse, value: Expression): void {
    const { object } = target;
    this.#member(target);
    if (isModuleExports(target)) {
      this.facts.wholeExports.push(value);
      return this.#alias(value, 'default');
    }
    const isPrototype = object.kind === 'member' && fieldName(object.key) === 'prototype';
    const receiver = isPrototype ? object.object : object;
    this.#write(keyOf(target), { receiver, value, role: isPrototype ? 'method' : 'assignment' });
    if (value.kind === 'function') this.facts.receivers.set(value.code, { of: receiver, isInstance: isPrototype });
  }

  #write(name: string, write: FieldWrite): void {
    if (name !== ANY_ELEMENT) addTo(this.facts.writes, name, write);
    else if (!isScalar(write.value)) addTo(this.facts.additions, nameOf(write.receiver) ?? '', write);
    this.#alias(write.value, name);
    if (name === 'onmessage') this.facts.listeners.push({ handler: write.value, code: this.#code, receives: 'event' });
  }

  #alias(given: Expression, name: string): void {
    const value = plainForm(given);
    switch (value.kind) {
      case 'literal':
        return;
      case 'logical':
        this.#alias(value.left, name);
        return this.#alias(value.right, name);
      case 'conditional':
        this.#alias(value.yes, name);
        return this.#alias(value.no, name);
      case 'assign':
        return this.#alias(value.value, name);
      case 'call':
      case 'new':
        return this.#aliasOfResult(value, name);
      case 'function':
        return this.#addAlias(value.code, name);
      case 'class':
      case 'object':
      case 'array':
        return this.#addAlias(value, name);
      default:
        return this.#addAlias(nameOf(value), name);
    }
  }

  #aliasOfResult(value: Call | New, name: string): void {
    const maker = nameOf(value.callee) ?? '';
    const bound = maker === 'bind' ? targetOf(value) : undefined;
    if (bound?.binds) return this.#alias(bound.callee, name);
    if (VIEW_TYPES.has(maker) || maker === 'subarray') this.facts.viewNames.add(name);
    this.#addAlias(value.kind === 'new' ? value : maker === 'require' ? 'default' : undefined, name);
  }

  #addAlias(from: Named | undefined, name: string): void {
    if (from && from !== name && name) addTo(this.facts.aliases, from, name);
  }
}
