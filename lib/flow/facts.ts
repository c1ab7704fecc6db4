// What one file says about where values go, indexed for questions that are asked backwards.
import type { Call, ClassCode, Expression, FunctionCode, MemberUse, Variable, VariableUse } from '../program/ir.js';
import type { Site } from '../program/site.js';
import type { New } from './spelling.js';

export interface Located<Node> {
  readonly node: Node;
  /** The function that holds it. */
  readonly code: FunctionCode;
}

export interface FieldWrite {
  /** What is written to: for a literal's property or a class's method, the literal or the class. */
  readonly receiver: Expression;
  readonly value: Expression;
  readonly role: 'assignment' | 'property' | 'method' | 'getter' | 'setter';
}

export interface Parameter {
  readonly code: FunctionCode;
  readonly index: number;
}

/** What `this` is in a function: an instance of a class or of a constructor function, a class, or an object. */
export interface Receiver {
  readonly of: Expression;
  readonly isInstance: boolean;
}

export interface Listener {
  readonly handler: Expression;
  /** The function that registers it. */
  readonly code: FunctionCode;
  /** What the handler is given, if it listens for messages. */
  readonly receives: 'message' | 'event' | undefined;
}

/** A value that is sent to another thread, as a message or as the data that a worker starts with. */
export interface Post extends Located<Call | New> {
  readonly value: Expression;
  readonly channel: 'message' | 'workerData';
}

export type Named = FunctionCode | Expression | string;

/** The name under which a file that posts anything is indexed. No program can spell it. */
export const POSTS = '<posts>';

export class Facts {
  /** The outer before the inner. */
  readonly functions: FunctionCode[] = [];
  readonly loops: Site[] = [];
  readonly definitions = new Map<Variable, Expression[]>();
  /** A destructured parameter is given a variable that stands for the whole argument. */
  readonly parameters = new Map<Variable, Parameter>();
  /** The variables that each function assigns after their declaration. */
  readonly assigned = new Map<FunctionCode, VariableUse[]>();
  readonly returns = new Map<FunctionCode, Expression[]>();
  readonly receivers = new Map<FunctionCode, Receiver>();
  /** The class of each constructor, and of each class's field initialisers. */
  readonly constructors = new Map<FunctionCode, ClassCode>();
  /** The function around each `this` and `super` that is no arrow. */
  readonly thisIn = new Map<Expression, FunctionCode>();
  /** The call to which a function is written as an argument. */
  readonly handedTo = new Map<FunctionCode, Located<Call | New>>();
  /** By the field's name. A global variable is a field of the global object. */
  readonly writes = new Map<string, FieldWrite[]>();
  /** What is put into collections, by the last name of the collection. */
  readonly additions = new Map<string, FieldWrite[]>();
  readonly reads = new Map<string, Located<MemberUse>[]>();
  /** By the last name in the callee. */
  readonly calls = new Map<string, Located<Call | New>[]>();
  /** The names that a function, a class, a collection, or the value of another name is also given. */
  readonly aliases = new Map<Named, string[]>();
  /** Members with a computed key, any of which may be an element of a view. */
  readonly elements: Located<MemberUse>[] = [];
  /** The variables and fields that are assigned a new view. */
  readonly viewNames = new Set<string>();
  readonly listeners: Listener[] = [];
  readonly posts: Post[] = [];
  /** The values assigned to `module.exports`, and the modules that a compiled `export *` passes on. */
  readonly wholeExports: Expression[] = [];
  #names: ReadonlySet<Named> | undefined;

  /** All under which something is indexed here. Ask only once the facts are complete. */
  get names(): ReadonlySet<Named> {
    if (this.#names) return this.#names;
    const names = new Set<Named>(this.posts.length > 0 ? [POSTS] : []);
    for (const index of [this.aliases, this.calls, this.reads, this.writes, this.additions])
      index.forEach((_, name) => names.add(name));
    return (this.#names = names);
  }
}
