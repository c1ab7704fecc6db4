// `ArrayBuffer`, `SharedArrayBuffer` and `WebAssembly.Memory`: making, growing and detaching them.
import {
  allocate,
  byteLengthOf,
  getNamed,
  makeResizable,
  named,
  noteLateUse,
  resize,
  type Builtin,
  type Model,
} from '../../interpreter/api.js';
import { WASM_PAGE_BYTES } from '../../platform/views.js';
import { ScratchSet } from '../../program/scratch.js';
import { TRUE, UNDEFINED, ZERO, constant, isNullish } from '../../values/create.js';
import { add, operate, times, truth } from '../../values/terms.js';
import type { Memory } from '../../values/value.js';

/** Growing one of these gives a new buffer object, so the views on the old one keep their lengths. */
const wasmMemories = new ScratchSet<Memory>();

export const viewsGrowWith = (memory: Memory): boolean => !wasmMemories.has(memory);

function buffer(shared: boolean): Builtin {
  return (m, { args: [size = ZERO, options], site }) => {
    const { guard, frame } = m.strand;
    const isConditional = guard?.role === 'branch' && guard.position > (frame?.start ?? 0);
    const memory = { ...allocate(size, site, shared, options !== undefined), isConditional };
    return memory.growable ? makeResizable(m, memory) : memory;
  };
}

const wasmMemory: Builtin = (m, { args: [descriptor], site }) => {
  const size = times(getNamed(m, descriptor, 'initial', site), WASM_PAGE_BYTES);
  const memory = allocate(size, site, truth(getNamed(m, descriptor, 'shared', site)) === TRUE, true);
  wasmMemories.add(memory);
  return m.object(site, 'WasmMemory', { buffer: makeResizable(m, memory) });
};

/** Returns the number of pages that there were. */
const growPages: Builtin = (m, { self, args: [pages = ZERO], site }) => {
  const memory = getNamed(m, self, 'buffer', site);
  if (memory.kind !== 'memory') return m.opaque();
  const before = byteLengthOf(m, memory);
  resize(m, memory, add(before, times(pages, WASM_PAGE_BYTES)));
  return operate('/', before, constant(WASM_PAGE_BYTES));
};

const transfer: Builtin = (m, { self, args: [size = UNDEFINED], site }) => {
  if (self.kind !== 'memory' || self.shared || !m.strand.alive) return m.opaque();
  noteLateUse(m, self, 'method', site);
  self.watched = self.transferred = true;
  m.trace.transfers.push({ ...m.now(site), memory: self });
  const moved = allocate(isNullish(size) ? byteLengthOf(m, self) : size, site, false, self.growable);
  return moved.growable ? makeResizable(m, moved) : moved;
};

export const buffers: Model = {
  functions: {
    SharedArrayBuffer: buffer(true),
    ArrayBuffer: buffer(false),
    'WebAssembly.Memory': wasmMemory,
    'WasmMemory#grow': growPages,
    ...named('Memory#', ['grow', 'resize'], (m, { self, args: [size = ZERO] }) => {
      if (self.kind === 'memory') resize(m, self, size);
      return UNDEFINED;
    }),
    ...named('Memory#', ['transfer', 'transferToFixedLength'], transfer),
  },
};
