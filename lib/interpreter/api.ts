// All of the interpreter that a model may import. A model is a `Model`, whose functions are given the `Machine`: that
// makes objects, reads and writes slots, schedules tasks and holds the trace. The rest is below.
export { named, statePer } from './model.js';
export type { Builtin, Builtins, Getter, Hooks, Model } from './model.js';
export type { LiveThread, Machine } from './machine.js';
export { COSTLY_WORKER_STEPS, COUNTS, DEPTHS, SMALL_PROGRAM_STEPS, THOROUGH } from './limits.js';
export { holdsSharedMemory, noteCut, sharedNamesIn } from './cuts.js';

// Running the program's code.
export { callBuiltin } from './language/builtins.js';
export { call, callMethod, createClosure, isFunction } from './language/calls.js';
export { construct } from './language/classes.js';
export { drain, isFreshGenerator, stepGenerator } from './language/generators.js';
export { visitAll } from './language/loops.js';
export { exportedValue, exportsOf, instantiate, loadModule, requireFrom } from './language/modules.js';
export { addHandler, giveToOutside } from './language/outside.js';
export { disarm, noteFlag, noteHandOff, runHandler } from './tasks/handlers.js';
export { endThread } from './tasks/exit.js';
export { membersOf } from './exports/entries.js';
export { branch, forEachAlternative, onFailure } from './paths/branch.js';

// Objects and collections.
export { changeContents, contentsOf, keyOf, ownNames, ownSlot, setPrototype } from './heap/objects.js';
export { touch } from './heap/touches.js';
export { getNamed, getProperty, hasProperty, setProperty } from './language/properties.js';
export { keysOf, sequenceOf, spread } from './language/sequences.js';

// Buffers, views and locks.
export { allocate, assumedMemory, assumedView, createView, likeliestMemory, privateView } from './heap/memory.js';
export { access, accessElement, accessRange, noteLateUse, widthOf } from './heap/memory.js';
export { asGrown, byteLengthOf, makeResizable, reachingEnd, resize } from './heap/lengths.js';
export { acquire, markHeld, release } from './paths/holds.js';

// Promises.
export { createPromise, isAwaited, isImmediate, resolve, resolved, then, whenSettled } from './tasks/promises.js';
export { isRejected, onRejection, reject, sameFulfilment, settleWith } from './tasks/promises.js';
