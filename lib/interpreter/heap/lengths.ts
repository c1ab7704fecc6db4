// The lengths that buffers and views have now: a buffer may have grown, or have been transferred.
import { ScratchMap, ScratchSet } from '../../program/scratch.js';
import { ZERO, constant } from '../../values/create.js';
import { commonGuard, guardsOf } from '../../values/guard.js';
import { choose, operate } from '../../values/terms.js';
import type { Memory, Slot, Value, View } from '../../values/value.js';
import type { Machine } from '../machine.js';

const sizes = new ScratchMap<Memory, Slot>();
/** The first lengths of views that grow with their buffer. A view's clone has the same value, and so grows too. */
const trackingLengths = new ScratchSet<Value>();

export function byteLengthOf(m: Machine, memory: Memory): Value {
  const size = sizes.get(memory);
  return size ? m.read(size) : memory.byteLength;
}

/** Gives new memory a size that `resize` can change. */
export function makeResizable(m: Machine, memory: Memory): Memory {
  sizes.set(memory, m.slot(memory.byteLength));
  return memory;
}

export function resize(m: Machine, memory: Memory, byteLength: Value): void {
  const size = sizes.get(memory);
  if (size) m.write(size, byteLength);
}

function lengthToEnd(m: Machine, { memory, byteOffset, type }: View): Value {
  return operate('/', operate('-', byteLengthOf(m, memory), byteOffset), constant(type?.width ?? 4));
}

/** A view that was made without a length ends where its buffer now does, and with `tracks` wherever it will. */
export function reachingEnd(m: Machine, view: View, tracks: boolean): View {
  if (!sizes.has(view.memory)) return view;
  const now = lengthToEnd(m, view);
  const length = now.kind === 'constant' ? constant(now.value) : now;
  if (tracks) trackingLengths.add(length);
  return { ...view, length };
}

export function asGrown(m: Machine, view: View): View {
  const tracks = view.memory.growable && trackingLengths.has(view.length);
  return tracks ? { ...view, length: lengthToEnd(m, view) } : view;
}

/** `value`, or `detached` on the paths on which this thread has transferred the memory. */
export function unlessDetached(m: Machine, memory: Memory, value: Value, detached: Value = ZERO): Value {
  // A loop over a detached view keeps its turns, since they show what the code meant to use.
  if (!memory.transferred || memory.assumed || m.watched) return value;
  let result = value;
  for (const { guard } of m.trace.transfers.filter((each) => each.memory === memory && each.thread === m.thread)) {
    const otherwise = result;
    result = guardsOf(guard, commonGuard(guard, m.strand.guard)).reduce(
      (inner, { test, holds }) => (holds ? choose(test, inner, otherwise) : choose(test, otherwise, inner)),
      detached,
    );
  }
  return m.strand.narrow(result);
}
