// Writes a program as ordinary worker_threads code.
import { CELLS, stepsOf, workerCount } from './model.js';

const TEAM_NAMES = ['red', 'green', 'blue'];

const indent = (lines) => lines.map((line) => `  ${line}`);
const block = (head, lines, tail = '}') => [`${head} {`, ...indent(lines), tail];

const acquire = (lock) => [
  `while (Atomics.compareExchange(locks, ${lock}, 0, 1) !== 0) Atomics.wait(locks, ${lock}, 1);`,
];
const release = (lock) => [`Atomics.store(locks, ${lock}, 0);`, `Atomics.notify(locks, ${lock}, 1);`];

const HELPERS = {
  lock: block('function lock(locks, which)', acquire('which')),
  unlock: block('function unlock(locks, which)', release('which')),
  meet: block('function meet(gate, parties)', [
    'const round = Atomics.load(gate, 1);',
    ...block('if (Atomics.add(gate, 0, 1) === parties - 1)', [
      'Atomics.store(gate, 0, 0);',
      'Atomics.add(gate, 1, 1);',
      'Atomics.notify(gate, 1);',
      'return;',
    ]),
    'while (Atomics.load(gate, 1) === round) Atomics.wait(gate, 1, round);',
  ]),
};

function printTouch({ action, atomic, narrow }, array, cell, value) {
  const [view, index] = narrow ? ['bytes', `4 * (${cell})`] : [array, cell];
  const load = atomic ? `Atomics.load(${view}, ${index})` : `${view}[${index}]`;
  const store = (stored) => (atomic ? `Atomics.store(${view}, ${index}, ${stored});` : `${load} = ${stored};`);
  return {
    read: `console.log(${load});`,
    write: store(value),
    mark: store(1),
    update: atomic ? `Atomics.add(${view}, ${index}, 2);` : `${load} += 2;`,
    loadThenStore: store(`${load} + 2`),
  }[action];
}

function printPlace(step, { isMain, size, style }, value) {
  const { place } = step;
  const touch = (cell, array = 'data') => printTouch(step, array, cell, value);
  const loop = (from, test, next = 'i++', array) => [`for (let i = ${from}; ${test}; ${next}) ${touch('i', array)}`];
  const spills = place === 'spillingSlice';
  if (typeof place === 'number') return [touch(place)];
  if (isMain && (place === 'own' || place === 'neighbour')) return [touch(0)];
  if (isMain || place === 'all') return loop(0, `i ${spills ? '<=' : '<'} ${CELLS}`);
  if (place === 'own') return [touch('rank')];
  if (place === 'neighbour') return [touch('(rank + 1) % size')];
  if (place === 'stride') return loop('rank', `i < ${CELLS}`, 'i += size');
  if (place === 'shortStride') return loop('rank', `i < ${CELLS}`, size > 1 ? 'i += size - 1' : 'i++');
  if (style.slices !== 'subarray' || step.narrow) return loop('from', `i ${spills ? '<=' : '<'} to`);
  const part = `const part = data.subarray(from, ${spills ? 'to + 1' : 'to'});`;
  return ['{', ...indent([part, ...loop(0, 'i < part.length', 'i++', 'part')]), '}'];
}

function printAccess(step, thread) {
  const { locks = [] } = step;
  const { inlineLocks } = thread.style;
  const base = 10 * (1 + stepsOf(thread.program).indexOf(step));
  return [
    ...locks.flatMap((lock) => (inlineLocks ? acquire(lock) : [`lock(locks, ${lock});`])),
    ...printPlace(step, thread, thread.isMain ? base : `${base} + rank`),
    ...locks.toReversed().flatMap((lock) => (inlineLocks ? release(lock) : [`unlock(locks, ${lock});`])),
  ];
}

const boundsOf = (size) => [`rank * (${CELLS} / ${size})`, `(rank + 1) * (${CELLS} / ${size})`];
const hasSlices = (steps) => steps.some(({ place }) => place === 'slice' || place === 'spillingSlice');

function printStart(team, { program, style, shared }) {
  const name = TEAM_NAMES[team];
  const { size, steps } = program.teams[team];
  const [from, to] = boundsOf(size);
  const fields = [
    ...shared,
    ...(style.oneFile ? [`team: '${name}'`] : []),
    size === 1 ? 'rank: 0' : 'rank',
    `size: ${size}`,
    ...(hasSlices(steps) && style.slices === 'handed over'
      ? [size === 1 ? `from: 0, to: ${CELLS}` : `from: ${from}, to: ${to}`]
      : []),
  ];
  const url = style.oneFile ? 'import.meta.url' : `'./${name}.mjs', import.meta.url`;
  const worker = `new Worker(new URL(${url}), { workerData: { ${fields.join(', ')} } })`;
  // Listening begins at once, because an event that comes before its listener is lost.
  const listen = (type, event, suffix) => {
    if (!program.main.some((step) => step.type === type && step.team === team)) return [];
    const promise = size === 1 ? `once(${name}, '${event}')` : `${name}.map((worker) => once(worker, '${event}'))`;
    return [`const ${name}${suffix} = ${promise};`];
  };
  return [
    ...(size === 1
      ? [`const ${name} = ${worker};`]
      : [`const ${name} = [];`, ...block(`for (let rank = 0; rank < ${size}; rank++)`, [`${name}.push(${worker});`])]),
    ...listen('receive', 'message', 'Reply'),
    ...listen('join', 'exit', 'Exit'),
  ];
}

function printSteps([step, ...later], thread) {
  if (!step) return [];
  const { program, style, isMain } = thread;
  const rest = printSteps(later, thread);
  const name = TEAM_NAMES[step.team];
  const isSingle = program.teams[step.team]?.size === 1;
  const after = (promises) => {
    const promise = isSingle ? promises : step.firstOnly ? `${promises}[0]` : `Promise.all(${promises})`;
    return style.callbacks ? block(`${promise}.then(() =>`, rest, '});') : [`await ${promise};`, ...rest];
  };
  switch (step.type) {
    case 'start':
      return [...printStart(step.team, thread), ...rest];
    case 'join':
      return after(`${name}Exit`);
    case 'send':
      if (!isMain) return ["parentPort.postMessage('done');", ...rest];
      return [
        isSingle ? `${name}.postMessage('go');` : `for (const worker of ${name}) worker.postMessage('go');`,
        ...rest,
      ];
    case 'receive':
      if (isMain) return after(`${name}Reply`);
      if (style.callbacks) return block("parentPort.once('message', () =>", rest, '});');
      return ["await once(parentPort, 'message');", ...rest];
    case 'raise':
      return [`Atomics.store(flags, ${step.flag}, 1);`, `Atomics.notify(flags, ${step.flag});`, ...rest];
    case 'await':
      return [`while (Atomics.load(flags, ${step.flag}) === 0) Atomics.wait(flags, ${step.flag}, 0);`, ...rest];
    case 'barrier':
      return [`meet(gate, ${workerCount(program) + (program.mainAtBarrier ? 1 : 0)});`, ...rest];
    default:
      return [...printAccess(step, thread), ...rest];
  }
}

function printThreads(program) {
  const { style } = program;
  const count = (test) => stepsOf(program).filter(test).length;
  const arrays = Object.entries({
    data: CELLS + 1,
    locks: count(({ locks }) => locks?.length > 0) && 2,
    gate: count(({ type }) => type === 'barrier') && 2,
    flags: count(({ type }) => type === 'raise'),
  }).filter(([, length]) => length > 0);
  const shared = arrays.map(([name]) => name);
  const body = (steps, isMain, size) => [
    ...(steps.some(({ narrow }) => narrow) ? ['const bytes = new Uint8Array(data.buffer);'] : []),
    ...printSteps(steps, { program, style, shared, isMain, size }),
  ];
  const main = [
    ...arrays.map(([name, length]) => `const ${name} = new Int32Array(new SharedArrayBuffer(${4 * length}));`),
    ...body(program.main, true, 1),
  ];
  const teams = program.teams.map(({ size, steps }) => {
    const [from, to] = boundsOf('size');
    const isHanded = hasSlices(steps) && style.slices === 'handed over';
    return [
      `const { ${[...shared, 'rank', 'size', ...(isHanded ? ['from', 'to'] : [])].join(', ')} } = workerData;`,
      ...(hasSlices(steps) && !isHanded ? [`const from = ${from};`, `const to = ${to};`] : []),
      ...body(steps, false, size),
    ];
  });
  return { main, teams };
}

const namesUsed = (names, lines) =>
  names.filter((name) => new RegExp(`(?<!\\.)\\b${name}\\b(?!:)`).test(lines.join('\n')));

function printFile(lines, helpersToImport = []) {
  const imports = Object.entries({
    'node:events': ['once'],
    'node:worker_threads': ['Worker', 'isMainThread', 'parentPort', 'workerData'],
    './sync.mjs': helpersToImport,
  }).flatMap(([module, names]) => {
    const used = namesUsed(names, lines);
    return used.length > 0 ? [`import { ${used.join(', ')} } from '${module}';`] : [];
  });
  return [...imports, ...lines, ''].join('\n');
}

/** The program's files, as `{ name: text }`. Its entry is `main.mjs`. */
export function print(program) {
  const { main, teams } = printThreads(program);
  const helpers = namesUsed(Object.keys(HELPERS), [...main, ...teams.flat()]);
  if (program.style.oneFile) {
    const branches = teams.flatMap((lines, team) => [
      `} else if (workerData.team === '${TEAM_NAMES[team]}') {`,
      ...indent(lines),
    ]);
    const definitions = helpers.flatMap((name) => HELPERS[name]);
    return { 'main.mjs': printFile([...definitions, 'if (isMainThread) {', ...indent(main), ...branches, '}']) };
  }
  const files = { 'main.mjs': printFile(main, helpers) };
  teams.forEach((lines, team) => (files[`${TEAM_NAMES[team]}.mjs`] = printFile(lines, helpers)));
  if (helpers.length > 0) files['sync.mjs'] = helpers.map((name) => `export ${HELPERS[name].join('\n')}\n`).join('');
  return files;
}
