// What an expression may be, as far as one can tell without knowing the path or the caller.
import type { ViewType } from '../platform/views.js';
import type { Call, ClassCode, Expression, FunctionCode, ModuleCode } from '../program/ir.js';
import type { New } from './spelling.js';

/**
 * How a value got to where it is used.
 * - `own`: it never left the thread that made it
 * - `received`: in a message, or as a worker's data
 * - `handed`: from a caller or from code that is not in the project
 */
export type Route = 'own' | 'received' | 'handed';

/** Where some memory comes from. Two values with one origin may be the same memory. */
export interface Origin {
  /** `given` memory was not seen to be allocated. */
  readonly kind: 'shared' | 'heap' | 'private' | 'given';
  readonly site: Expression;
  /** The call of the helper that returned it at once. Each such call makes memory of its own. */
  readonly madeAt?: Expression;
}

/** How a view was laid over its memory. */
export interface Layout {
  readonly type: ViewType | undefined;
  /** The `new` that made it, or the `subarray` that cut it from `base`. */
  readonly madeBy: New | Call;
  readonly base?: Layout;
}

export type Thing = { readonly route: Route } & (
  | { readonly kind: 'function'; readonly code: FunctionCode }
  | { readonly kind: 'class'; readonly node: ClassCode }
  | { readonly kind: 'instance'; readonly of: ClassCode | FunctionCode }
  /** A literal, an array or a collection. */
  | { readonly kind: 'object'; readonly node: Expression }
  | { readonly kind: 'module'; readonly module: ModuleCode }
  /** Part of the platform or of a package, as a path such as `Atomics.load`. */
  | { readonly kind: 'outside'; readonly name: string }
  /** A buffer, or with a layout a view. */
  | { readonly kind: 'memory'; readonly origin: Origin; readonly layout: Layout | undefined }
  /** Anything at all. `wraps` is set for a message event, whose `data` is the message. */
  | { readonly kind: 'unknown'; readonly origin: Origin; readonly wraps: boolean }
  /** A number or another primitive, by the expression that computes it. */
  | { readonly kind: 'scalar'; readonly node: Expression }
);

export type ThingOf<Kind extends Thing['kind']> = Extract<Thing, { kind: Kind }>;

const TRAVELS: ReadonlySet<Thing['kind']> = new Set(['memory', 'unknown', 'object', 'instance']);

/** Makes each thing once, so that things can be compared by identity. */
export class Things {
  readonly #made = new Map<unknown, Map<unknown, Thing>>();
  readonly #origins = new Map<unknown, Origin>();
  readonly #layouts = new Map<New | Call, Map<unknown, Layout>>();
  readonly #homes = new Map<Thing, Thing>();

  #once(key: unknown, variant: unknown, thing: Thing): Thing {
    let variants = this.#made.get(key);
    if (!variants) this.#made.set(key, (variants = new Map()));
    return variants.get(variant) ?? (variants.set(variant, thing), thing);
  }

  function = (code: FunctionCode): Thing => this.#once(code, 'function', { kind: 'function', code, route: 'own' });
  class = (node: ClassCode): Thing => this.#once(node, 'class', { kind: 'class', node, route: 'own' });
  instance = (of: ClassCode | FunctionCode): Thing => this.#once(of, 'new', { kind: 'instance', of, route: 'own' });
  object = (node: Expression): Thing => this.#once(node, 'object', { kind: 'object', node, route: 'own' });
  module = (module: ModuleCode): Thing => this.#once(module, 'module', { kind: 'module', module, route: 'own' });
  outside = (name: string): Thing => this.#once(name, 'outside', { kind: 'outside', name, route: 'own' });
  scalar = (node: Expression): Thing => this.#once(node, 'scalar', { kind: 'scalar', node, route: 'own' });

  memory(origin: Origin, layout: Layout | undefined, route: Route = 'own'): Thing {
    return this.via(this.#once(origin, layout, { kind: 'memory', origin, layout, route: 'own' }), route);
  }

  /** Unknowns with one `key` are taken to be the same thing. */
  unknown(key: unknown, site: Expression, route: Route = 'handed', wraps = false): Thing {
    const origin = this.origin('given', site, key);
    return this.via(this.#once(origin, 'unknown', { kind: 'unknown', origin, wraps, route: 'own' }), route);
  }

  origin(kind: Origin['kind'], site: Expression, key: unknown = site): Origin {
    if (!this.#origins.has(key)) this.#origins.set(key, { kind, site });
    return this.#origins.get(key) as Origin;
  }

  /** The memory that one call of an allocating helper gives. */
  madeAt(call: Expression, { origin, layout, route }: ThingOf<'memory'>): Thing {
    const key = this.#once(origin, call, { kind: 'scalar', node: call, route: 'own' });
    if (!this.#origins.has(key)) this.#origins.set(key, { ...origin, madeAt: call });
    return this.memory(this.#origins.get(key) as Origin, layout, route);
  }

  layout(madeBy: New | Call, type: ViewType | undefined, base?: Layout): Layout {
    const variants = this.#layouts.get(madeBy) ?? new Map<unknown, Layout>();
    this.#layouts.set(madeBy, variants);
    if (!variants.has(base ?? type)) variants.set(base ?? type, { type, madeBy, base });
    return variants.get(base ?? type) as Layout;
  }

  /** The same thing, once it has come by `route`. What was received stays so, whoever hands it on. */
  via(thing: Thing, route: Route): Thing {
    if (route === 'own' || thing.route === route || thing.route === 'received' || !TRAVELS.has(thing.kind))
      return thing;
    const home = this.home(thing);
    const known = this.#made.get(home)?.get(route);
    if (known) return known;
    const moved = this.#once(home, route, { ...home, route });
    this.#homes.set(moved, home);
    return moved;
  }

  /** The thing as it is on the thread that made it. */
  home(thing: Thing): Thing {
    return thing.route === 'own' ? thing : (this.#homes.get(thing) ?? thing);
  }
}
