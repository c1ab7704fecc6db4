// Which cell an access is to: the memory that its view may be on, and the place in that memory.
import type { Flow } from '../flow/flow.js';
import { viewOn } from '../flow/results.js';
import { nameOf, valueOf, type New } from '../flow/spelling.js';
import type { Layout, Origin, Route, Thing } from '../flow/things.js';
import type { ViewType } from '../platform/views.js';
import type { Argument, Expression, FunctionCode } from '../program/ir.js';
import { Address, spell } from './address.js';
import type { Names } from './names.js';
import type { Frame } from './steps.js';
import { ZERO, constant, numberIn, operation, optionsOf, type Term } from './terms.js';

/** One of the things that a view may be. */
export interface View {
  readonly origin: Origin;
  readonly route: Route;
  readonly layout: Layout | undefined;
  /** Where the accessed element lies in the memory, in bytes. */
  readonly address: Address;
}

export interface Cell {
  readonly views: readonly View[];
  /** Those of its origins that were seen to be allocated as shared. */
  readonly allocations: ReadonlySet<Origin>;
  /** Known where all its views agree. */
  readonly type: ViewType | undefined;
  readonly index: Address;
  /** For a place that varies: how its function works it out from its own parameters, whoever calls it. */
  readonly formula: string | undefined;
  /** The variable or field that holds the view. */
  readonly holder: string;
  /** For a variable: the function that declares it. */
  readonly scope: FunctionCode | undefined;
  /** Whether that belongs to the object or the closure whose function makes the access. */
  readonly isInObject: boolean;
  /** Whether the view is laid over a buffer that its function is handed, so that another can be laid over the same. */
  readonly isOnHandedBuffer: boolean;
  /** The field of its own through which the caller reached that object, by its class and its name. */
  readonly owner: readonly string[] | undefined;
  /** Equal within one summary only for the very same element. */
  readonly exact: string;
}

/** The memory that a thing is, if it is used as a view. An instance is, where its class extends a typed array. */
export function originOf(thing: Thing, flow: Flow, site: Expression): Origin | undefined {
  if (thing.kind === 'memory' || thing.kind === 'unknown') return thing.origin;
  const isView = thing.kind === 'instance' && 'kind' in thing.of && !!thing.of.parent;
  return isView ? flow.things.origin('given', site, thing.of) : undefined;
}

export class CellFinder {
  constructor(
    private readonly flow: Flow,
    private readonly names: Names,
  ) {}

  /** `node` is the view's expression at the access, and `view` what the summary knows of it. */
  cellAt(node: Expression, view: Term, index: Term, frame: Frame): Cell {
    const { names } = this;
    const { self } = frame;
    const all = optionsOf(view).flatMap((each) => this.#viewsOf(each, node, index));
    const views = all.some(({ layout }) => layout) ? all.filter(({ layout }) => layout) : all;
    const types = new Set(views.flatMap(({ layout }) => layout?.type ?? []));
    const indexAddress = new Address(names, index);
    const field = view.kind === 'symbol' && view.node.kind === 'member' ? view.node : undefined;
    const isCaptured =
      view.kind === 'symbol' &&
      view.node.kind === 'variable' &&
      view.node.variable.captured &&
      !!view.node.variable.owner.parent;
    return {
      views,
      allocations: new Set(views.map(({ origin }) => origin).filter(({ kind }) => kind !== 'given')),
      type: types.size === 1 ? [...types][0] : undefined,
      index: indexAddress,
      formula: this.#formulaOf(view, index, frame),
      holder: spell(view, names, false),
      scope: view.kind === 'symbol' && view.node.kind === 'variable' ? view.node.variable.owner : undefined,
      isInObject: field?.object.kind === 'this' || node.kind === 'this' || isCaptured,
      isOnHandedBuffer: views.some(({ layout }) => !!layout && this.#isFromParameter(layout.madeBy.args[0])),
      owner:
        self?.kind === 'symbol' && self.node.kind === 'member' && self.node.object.kind === 'this'
          ? self.name.split('.')
          : undefined,
      exact: `${spell(view, names, true)} ${indexAddress.constant} ${indexAddress.exact}`,
    };
  }

  #formulaOf(view: Term, index: Term, frame: Frame): string | undefined {
    const { names } = this;
    const restate = (term: Term, depth = 0): Term => {
      const parameter = frame.arguments?.get(term);
      const address = parameter && new Address(names, term);
      if (parameter && address?.varies && address.declared.length === 0) return parameter;
      if (term.kind !== 'operation' || depth > 8) return term;
      return { ...term, operands: term.operands.map((each) => restate(each, depth + 1)) };
    };
    const start = view.kind === 'view' ? view.offset : ZERO;
    const address = new Address(names, restate(start), restate(index), view.kind === 'view' ? view.type.width : 1);
    return address.varies && !address.shape.includes('?')
      ? `${view.kind === 'view' ? view.type.name : spell(view, names, false)} ${address.constant} ${address.shape}`
      : undefined;
  }

  #isFromParameter(node: Argument | undefined): boolean {
    if (node?.kind === 'member') return this.#isFromParameter(node.object);
    return node?.kind === 'variable' && this.flow.linked.factsAt(node.variable.owner).parameters.has(node.variable);
  }

  #thingsOf(term: Term, node: Expression): readonly Thing[] {
    if (term.kind === 'constant') return [];
    if (term.kind !== 'view') return this.flow.thingsAt(term.kind === 'symbol' ? term.node : node);
    const buffers = optionsOf(term.buffer).flatMap((each) => ('node' in each ? this.flow.thingsAt(each.node) : []));
    const views = buffers.flatMap((each) => viewOn(this.flow, each, term.type, term.node as New) ?? []);
    return views.length > 0 ? views : this.flow.thingsAt(term.node);
  }

  #viewsOf(term: Term, node: Expression, index: Term): View[] {
    const addresses = new Map<Layout | undefined, Address>();
    return this.#thingsOf(term, node).flatMap((thing) => {
      const origin = originOf(thing, this.flow, node);
      if (!origin || origin.kind === 'private' || (thing.kind === 'memory' && !thing.layout)) return [];
      const layout = thing.kind === 'memory' ? thing.layout : undefined;
      const address = addresses.get(layout) ?? this.#addressIn(layout, term, node, index);
      addresses.set(layout, address);
      return { origin, route: thing.kind === 'instance' ? 'handed' : thing.route, layout, address };
    });
  }

  #addressIn(layout: Layout | undefined, view: Term, node: Expression, index: Term): Address {
    const offset = view.kind === 'view' ? view.offset : this.#offsetOf(layout, 'node' in view ? view.node : node);
    return new Address(this.names, offset, index, layout?.type?.width ?? 4);
  }

  #nameFor({ madeBy, type }: Layout, holder: Expression): string | number {
    const facts = this.flow.linked.factsAt(madeBy);
    const [assignedTo = nameOf(holder.kind === 'call' ? holder.callee : holder)] = facts.aliases.get(madeBy) ?? [];
    const offset = madeBy.args[1];
    // A wrapper that is told its offset is a different window on the memory in each place that holds one.
    const isTold =
      offset?.kind === 'variable'
        ? facts.parameters.has(offset.variable)
        : offset?.kind === 'member' && offset.object.kind === 'this';
    const isWindow = isTold && holder.kind === 'member';
    const name = [isWindow ? nameOf(holder.object) : undefined, assignedTo]
      .flatMap((each) => each?.replace(/^[_#]+/, '') ?? [])
      .join('.');
    const isOfAnyType = madeBy.kind === 'new' && !type && !isWindow;
    return name && !isOfAnyType ? name : this.names.idOf(madeBy);
  }

  /** Views that one running offset lays out are all different, so such an offset is named after the view's holder. */
  #offsetOf(layout: Layout | undefined, holder: Expression): Term {
    if (!layout) return ZERO;
    const { madeBy, base, type } = layout;
    const isCut = nameOf(madeBy.callee) === 'subarray';
    const given = valueOf(madeBy.args[isCut ? 0 : 1]);
    const value = given ? this.names.numberAt(given) : 0;
    if (value === undefined)
      return { kind: 'symbol', node: madeBy, name: `offset of ${this.#nameFor(layout, holder)}`, inputs: [] };
    const start = isCut ? this.#offsetOf(base, holder) : ZERO;
    const sum = operation('+', start, constant(isCut ? value * (type?.width ?? 4) : value));
    return numberIn(sum) === undefined ? start : sum;
  }
}
