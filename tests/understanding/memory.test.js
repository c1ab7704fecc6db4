import { IMPORTS, findsLostUpdates, urlOf } from './table.js';

/** The main thread adds to bytes 4 to 7 of `buffer` while a worker runs `code`. Each twin moves off those bytes. */
const against = (code, { buffer = 'new SharedArrayBuffer(16)', extension = 'mjs', files } = {}) => ({
  'main.mjs': `${IMPORTS} const buffer = ${buffer};
    new Worker(${urlOf(`w.${extension}`)}, { workerData: buffer });
    Atomics.add(new Int32Array(buffer), 1, 1);`,
  [`w.${extension}`]: `${IMPORTS} const buffer = workerData, cells = new Int32Array(buffer);\n${code}`,
  ...files,
});
const NEXT_CELL = ['[1]++', '[2]++'];

findsLostUpdates('memory', {
  SharedArrayBuffer: [against('«cells[1]++»;'), NEXT_CELL],
  'WebAssembly.Memory': [
    against('«cells[1]++»;', { buffer: 'new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer' }),
    NEXT_CELL,
  ],
  'a typed array of another width': [
    against('const wide = new Float64Array(buffer); «wide[0] += 1»;'),
    ['wide[0]', 'wide[1]'],
  ],
  DataView: [
    against('const view = new DataView(buffer), at = 4; «view.setInt32(at, view.getInt32(at) + 1)»;'),
    ['at = 4', 'at = 8'],
  ],
  Buffer: [
    against('const bytes = Buffer.from(buffer), at = 4; «bytes.writeInt32LE(bytes.readInt32LE(at) + 1, at)»;'),
    ['at = 4', 'at = 0'],
  ],
  subarray: [against('«cells.subarray(1)[0]++»;'), ['subarray(1)', 'subarray(2)']],
  'a byte offset': [against('const tail = new Int32Array(buffer, 4); «tail[0]++»;'), ['buffer, 4', 'buffer, 8']],
});

findsLostUpdates('ways to a view', {
  variables: [against('let alias; alias = cells; «alias[1]++»;'), NEXT_CELL],
  destructuring: [
    against('const { all: [, second] } = { all: [new Int32Array(4), cells] }; «second[1]++»;'),
    ['[, second]', '[second]'],
  ],
  fields: [against('const stats = {}; stats.cells = cells; «stats.cells[1]++»;'), NEXT_CELL],
  'private fields': [
    against('class Stats { #cells = cells; bump() { «this.#cells[1]++»; } } new Stats().bump();'),
    NEXT_CELL,
  ],
  getters: [against('const stats = { get cells() { return cells; } }; «stats.cells[1]++»;'), NEXT_CELL],
  helpers: [against('function bump(view, at) { «view[at]++»; } bump(cells, 1);'), ['cells, 1)', 'cells, 2)']],
  callbacks: [against('[cells].forEach((view) => { «view[1]++»; });'), NEXT_CELL],
  imports: [
    against("import { bump } from './index.mjs'; bump(cells);", {
      files: {
        'index.mjs': "export * from './bump.mjs';",
        'bump.mjs': 'export const bump = (view) => { «view[1]++»; };',
      },
    }),
    NEXT_CELL,
  ],
});

findsLostUpdates('named indices', {
  constants: [against('const FIRST = 0, HITS = FIRST + 1; «cells[HITS]++»;'), ['FIRST = 0', 'FIRST = 1']],
  enums: [
    against('enum Slot { Misses, Hits } «cells[Slot.Hits]++»;', { extension: 'ts' }),
    ['Misses, Hits', 'Hits, Misses'],
  ],
  'const objects': [
    against('const Slot = Object.freeze({ misses: 0, hits: 1 }); «cells[Slot.hits]++»;'),
    ['Slot.hits', 'Slot.misses'],
  ],
});
