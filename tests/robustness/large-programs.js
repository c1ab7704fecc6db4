// Programs that are large in one way each. In all, two workers do the planted write with nothing to order them.

export const PLANTED = 'planted[0] = threadId';

const times = (count, line) => Array.from({ length: count }, (_, at) => line(at));
const lines = (count, line) => times(count, line).join('\n');

const MAIN = `const { Worker } = require('node:worker_threads');
const planted = new Int32Array(new SharedArrayBuffer(4));
for (let rank = 0; rank < 2; rank++) {
  const cells = new Int32Array(new SharedArrayBuffer(80000));
  new Worker(__dirname + '/worker.cjs', { workerData: { planted, cells, input: JSON.parse(process.argv[2]) } });
}
`;

// Each worker has `cells` to itself, so the planted race is the only one.
const PRELUDE = `const { workerData, threadId } = require('node:worker_threads');
const { planted, cells, input } = workerData;
`;

const withWorker = (text) => ({ 'main.cjs': MAIN, 'worker.cjs': `${text}\n` });
const inWorker = (...parts) => withWorker(PRELUDE + parts.join('\n'));

const bundledModule = (id, dependency) => `function (module, exports, load) {
  const base = ${id === 0 ? '{ scale: (n) => n }' : `load(${dependency})`};
  const defaults = { name: 'part${id}', limit: ${id % 97}, tags: ['a', 'b'] };
  class Store {
    constructor(options) {
      this.options = Object.assign({}, defaults, options);
      this.items = new Map();
    }
    put(key, value) {
      if (this.items.size > this.options.limit) this.items.clear();
      this.items.set(key, value);
      return this;
    }
  }
  function checksum(text) {
    let sum = ${id};
    for (let at = 0; at < text.length; at++) {
      sum = (sum * 31 + text.charCodeAt(at)) | 0;
    }
    return sum;
  }
  exports.scale = function (n) {
    return typeof n === 'number' ? n * defaults.limit : 0;
  };
  exports.run = function (text) {
    const store = new Store({ limit: base.scale(2) });
    store.put(text, checksum(text));
    return store.items.size;
  };
},`;

/** As a bundler writes it: a table of modules of 30 lines, a loader with a cache, and an entry that uses them all. */
function bundle(moduleCount, finish = `${PLANTED};`) {
  return `module.exports = (function () {
const modules = [
${lines(moduleCount, (id) => bundledModule(id, id >> 1))}
function (module, exports) {
${PRELUDE}exports.finish = function () { ${finish} };
},
];
const cache = {};
function load(id) {
  if (cache[id]) return cache[id].exports;
  const module = (cache[id] = { exports: {} });
  modules[id](module, module.exports, load);
  return module.exports;
}
${lines(moduleCount, (id) => `load(${id}).run(process.version);`)}
return load(${moduleCount}).finish();
})();`;
}

/** The planted write keeps its spaces, so that the test can find it. */
const minified = (text) =>
  text
    .split(PLANTED)
    .map((part) => part.replace(/\s*([^\w\s'])\s*/g, '$1'))
    .join(PLANTED);

const chain = (length, body) => lines(length, (at) => `function step${at}(n) { ${body(`step${at + 1}`, at)} }`);

/** With `mustFind`, the program is of a size that real projects have, and stopping at a limit is not good enough. */
export const LARGE_PROGRAMS = {
  'recursion to an unknown depth': {
    build: () =>
      inWorker(`function walk(n) { if (n > 0) { walk(n - 1); walk(n - 2); } else ${PLANTED}; }`, 'walk(input);'),
  },
  'recursion to a known, great depth': {
    build: () => inWorker(`function walk(n) { if (n === 0) ${PLANTED}; else walk(n - 1); }`, 'walk(5000);'),
  },
  'twelve functions that all call each other': {
    build: () =>
      inWorker(
        chain(12, () => `if (n <= 0) return; cells[n] = n; ${times(12, (at) => `step${at}(n - 1);`).join(' ')}`),
        `step0(input);\n${PLANTED};`,
      ),
  },
  'a call graph that doubles at each of 40 levels, with the race at its leaves': {
    build: () =>
      inWorker(
        chain(40, (next) => `${next}(n); ${next}(n + 1);`),
        `function step40() { ${PLANTED}; }\nstep0(input);`,
      ),
  },
  'a call graph that doubles at each of 40 levels, with the race after it': {
    build: () =>
      inWorker(
        chain(40, (next) => `return ${next}(n) + ${next}(n + 1);`),
        `function step40(n) { return n; }\ncells[0] = step0(input);\n${PLANTED};`,
      ),
  },
  'a chain of 5,000 calls': {
    build: () =>
      inWorker(
        chain(5000, (next) => `${next}(n);`),
        `function step5000() { ${PLANTED}; }\nstep0(input);`,
      ),
  },
  '800 branches in a row': {
    build: () =>
      inWorker(
        'let total = 0;',
        lines(800, (at) => `if (input[${at}]) { total += ${at}; cells[${at}] = total; } else total ^= cells[${at}];`),
        `if (total > 0) ${PLANTED};`,
      ),
  },
  '800 early returns in a row': {
    build: () =>
      inWorker(
        'function run() {',
        lines(800, (at) => `if (input[${at}] > cells[${at}]) return;`),
        `${PLANTED};\n}\nrun();`,
      ),
  },
  'a chain of 500 else-ifs': {
    build: () =>
      inWorker(
        lines(500, (at) => `if (input === ${at}) cells[${at}] = 1; else`),
        `${PLANTED};`,
      ),
  },
  '20,000 accesses to as many cells': {
    mustFind: true,
    build: () =>
      inWorker(
        lines(20_000, (at) => `cells[${at}] = ${at};`),
        `${PLANTED};`,
      ),
  },
  '20,000 accesses to cells that both workers use': {
    mustFind: true,
    build() {
      const access = (at) =>
        at % 2 ? `Atomics.add(cells, ${at % 8}, 1);` : `cells[8 + 2 * ${at % 100} + workerData.rank] = ${at};`;
      const main = MAIN.replace(/(for .*\n) +(const cells.*\n)/, '$2$1').replace('cells, input', 'cells, rank, input');
      return { ...inWorker(lines(20_000, access), `${PLANTED};`), 'main.cjs': main };
    },
  },
  'a bundle of 30,000 lines': { mustFind: true, build: () => withWorker(bundle(1000)) },
  // ESLint by itself runs out of heap on 3 MB of dense code. So one bundle is partly data, and the other is not linted.
  'a minified bundle of 3 MB, two thirds of it strings': {
    build() {
      const texts = times(20_000, (at) => `'${`text${at}`.padEnd(100, 'x')}'`);
      return withWorker(minified(`const texts = [${texts}]; ${bundle(1500)}`));
    },
  },
  'a minified bundle of 3 MB, all code, through which the worker gets its memory': {
    linted: ['main.cjs', 'worker.cjs'],
    build: () => ({
      ...withWorker(`const { planted, threadId } = require('./vendor.cjs');\n${PLANTED};`),
      'vendor.cjs': minified(bundle(5000, 'return { planted, threadId };')),
    }),
  },
};
