// Programs that parse and seldom make sense: any syntax, around the thread APIs, with any arguments.
import fc from 'fast-check';

const pick = fc.constantFrom;
const words = (text) => text.trim().split(/\s+/);

const VARIABLES = words('a b view buffer worker port table task Thing');
const LITERALS = words(`
  0 1 -1 2 4 1.5 -0 1e21 4294967296 1e9 NaN Infinity 0n 1n 99999999999999999999n '' 'message' 'exit' 'ok' '__proto__'
  './worker.js' '../../..' '%' 'file://%' 'data:text/javascript,(' '\\0' true false null undefined this /x/g [] ({})
`);
const ATOMICS = words('load store add sub and or xor exchange compareExchange wait waitAsync notify isLockFree pause');
const CLASSES = words(`
  Worker SharedWorker SharedArrayBuffer ArrayBuffer Int32Array Uint8Array Float64Array BigInt64Array DataView Map Set
  WeakMap Array Promise Proxy URL Blob Function MessageChannel BroadcastChannel WebAssembly.Memory AudioWorkletNode
  EventEmitter Piscina Error Date Thing
`);
const FUNCTIONS = words(`
  require once on receiveMessageOnPort setEnvironmentData getEnvironmentData structuredClone postMessage importScripts
  addEventListener registerProcessor setTimeout setInterval clearInterval setImmediate queueMicrotask eval Number BigInt
  String Symbol Promise.all Promise.race Promise.any Promise.allSettled Promise.resolve Promise.withResolvers
  Object.assign Object.keys Object.entries Object.fromEntries Object.create Object.freeze Object.defineProperty
  Object.setPrototypeOf Reflect.apply Reflect.construct Array.from Array.of Int32Array.from Buffer.from Buffer.alloc
  Math.min Math.max Math.floor Math.ceil JSON.parse JSON.stringify URL.createObjectURL navigator.locks.request
  path.join path.resolve path.dirname url.fileURLToPath url.pathToFileURL process.exit process.nextTick
  parentPort.postMessage parentPort.on worker.postMessage worker.on workerpool.pool workerpool.worker Comlink.wrap
  Comlink.expose Comlink.transfer task
`);
const METHODS = words(`
  postMessage on once off emit addEventListener terminate close then catch finally set get has add delete clear fill
  sort reverse copyWithin subarray slice at push pop shift unshift splice concat map flatMap forEach filter reduce
  find some every join keys values entries next call apply bind toString getInt32 setInt32 writeInt32LE grow transfer
  run exec repeat replace split padStart
`);
const PROPERTIES = words(`
  length buffer byteLength byteOffset data value port port1 port2 onmessage workerData eval transferList shared view
  prototype __proto__ constructor then default exports size
`);
const GLOBALS = words(`
  workerData workerData.view parentPort isMainThread threadId Atomics globalThis self module.exports __filename
  __dirname arguments undeclared
`);
const OPERATORS = words('+ - * / % ** << >> >>> & | ^ < <= > >= === !== == != && || ?? in instanceof ,');
const ASSIGNMENTS = words('= = = += -= *= %= **= |= >>>= &&= ||= ??=');

/** A tag for templates: each arbitrary in one is filled in. */
const code = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
const listOf = (item, maxLength, separator = ', ') => fc.array(item, { maxLength }).map((all) => all.join(separator));

export function grammarFor({ isTypeScript }) {
  const typed = (...choices) => (isTypeScript ? choices : []);
  const [variable, property] = [pick(...VARIABLES), pick(...PROPERTIES)];
  const type = pick(
    'any',
    'number',
    'SharedArrayBuffer',
    'Int32Array<SharedArrayBuffer>',
    'Thing',
    '{ view: Thing }[]',
  );
  const annotation = isTypeScript ? fc.oneof(fc.constant(''), code`: ${type}`) : fc.constant('');
  const leaf = fc.oneof(variable, variable, code`(${pick(...LITERALS)})`, pick(...GLOBALS));
  const cell = code`view[${pick('0', '1', 'a', 'threadId')}]`;

  // Built level by level, so that nesting has a bound and is still deep in most programs.
  function levelAbove({ expression: e, statement: s }) {
    const args = listOf(fc.oneof(e, e, e, code`...${e}`), 4);
    const body = listOf(s, 3, '\n');
    const target = fc.oneof(variable, cell, code`(${e})[${e}]`, code`(${e}).${property}`);
    const pattern = fc.oneof(
      variable,
      code`[, a = ${e}, ...b]`,
      code`{ ${property}: view, [${e}]: [a] = ${e}, ...b }`,
      code`{ data: { buffer } }`,
    );
    const parameters = fc.oneof(fc.constant(''), code`${pattern}${annotation}`, code`a, b = ${e}`, fc.constant('...a'));
    const callback = fc.oneof(code`(${pick('', 'async ')}(${parameters}) => { ${body} })`, variable);
    const member = fc.oneof(
      code`${pick('', 'static ', 'async ')}${pick('run', 'process', 'then', '[Symbol.dispose]')}(${parameters}) { ${body} }`,
      code`${pick('', 'static ')}${pick('view', 'data', '[a]')}${annotation} = () => ${e};`,
      code`${pick('view', 'value', '#own')} = ${pick('new Thing()', 'this', 'view', 'new this.constructor()')};`,
      code`get ${pick('value', 'length', 'then')}() { ${body} return ${e}; }`,
      code`set value(a) { ${body} }`,
      code`static { ${target} = ${e}; }`,
      code`other() { return super.${property}; }`,
      ...typed(code`private accessor size = ${e};`, code`declare port: ${type};`, code`@task marked() { ${body} }`),
    );
    const members = listOf(member, 3, '\n');
    const entry = fc.oneof(
      variable,
      code`${property}: ${e}`,
      code`[${e}]: ${e}`,
      code`...${e}`,
      code`get ${property}() { return ${e}; }`,
      code`${property}(${parameters}) { ${body} }`,
    );
    const expression = fc.oneof(
      { weight: 6, arbitrary: leaf },
      cell,
      target,
      callback,
      code`Atomics.${pick(...ATOMICS)}(${args})`,
      code`Atomics.${pick(...ATOMICS)}(view, ${pick('0', '1', 'a')}, ${args})`,
      code`new ${pick(...CLASSES)}(${args})`,
      code`new Worker(${fc.oneof(e, pick('__filename', "'./worker.js'"))}, { workerData: ${e}, ${property}: ${e} })`,
      code`new Worker(\`(\${${callback}})(\${${e}})\`, { eval: true, workerData: { view } })`,
      code`${pick(...FUNCTIONS)}(${args})`,
      code`${pick(...FUNCTIONS)}(${e}, ${callback})`,
      code`${variable}${pick('.', '.', '?.')}${pick(...METHODS)}(${args})`,
      code`(${e}).${pick(...METHODS)}(${callback}, ${args})`,
      code`${pick('worker', 'parentPort', 'port')}.on(${pick("'message'", "'exit'")}, ${callback})`,
      code`${pick('', 'new ')}(${e})(${args})`,
      code`(${e})?.[${e}]`,
      code`(${e} ${pick(...OPERATORS)} ${e})`,
      code`(${pick('!', '-', '+', '~', 'typeof ', 'void ')}${e})`,
      code`(delete (${e})[${e}])`,
      code`(${e} ? ${e} : ${e})`,
      code`(${target} ${pick(...ASSIGNMENTS)} ${e})`,
      code`(${pattern} = ${e})`,
      fc.oneof(code`(${target}++)`, code`(--${target})`),
      code`[${args}]`,
      code`({ ${listOf(entry, 3)} })`,
      code`(${pick('', 'task')}\`x\${${e}}\`)`,
      code`(function ${pick('', 'task')}(${parameters}) { ${body} return ${e}; })`,
      code`(${pick('', 'async ')}function* () { yield ${e}; ${body} yield* ${e}; })()`,
      code`(async () => { a = await ${e}; ${body} })()`,
      code`(class { ${members} })`,
      code`import(${e})`,
      ...typed(code`(${e} ${pick('as', 'satisfies')} ${type})`, code`(${e})!`, code`(<${type}>${e})`),
    );
    const exit = pick('', '', 'break;', 'continue;', 'if (a) break;', 'return;');
    const turn = code`{ ${body} ${exit} }`;
    const statement = fc.oneof(
      { weight: 8, arbitrary: code`${expression};` },
      { weight: 2, arbitrary: code`${variable} = ${expression};` },
      code`{ ${pick('const', 'let')} ${pattern}${annotation} = ${e}; ${body} }`,
      code`var later = ${e};`,
      code`if (${e}) { ${body} } else { ${body} }`,
      code`while (${e}) ${turn}`,
      code`do ${turn} while (${e});`,
      code`for (let a = ${e}; a ${pick('<', '<=', '>', '!==')} ${e}; a ${pick('+=', '-=', '*=')} ${e}) ${turn}`,
      code`for (;;) ${turn}`,
      code`for (const ${pattern} ${pick('of', 'in')} ${e}) ${turn}`,
      code`(async () => { for await (${target} of ${e}) ${turn} })();`,
      code`(() => { outer: for (a of ${e}) { while (${e}) { ${pick('break', 'continue')} outer; } ${s} } })();`,
      code`switch (${e}) { case ${e}: ${s} default: ${s} break; case 1: }`,
      code`try { ${body} } catch ${fc.oneof(fc.constant(''), code`(${pattern})`)} { ${body} } finally { ${body} }`,
      code`if (${e}) ${pick('return', 'throw')} ${e};`,
      code`{ using a = ${e}; ${body} }`,
      code`{ function task(${parameters}) { ${body} } task(${args}); }`,
      code`{ class Thing extends (${e}) { constructor() { super(${args}); ${s} } ${members} } a = new Thing(); }`,
      code`while (Atomics.compareExchange(${e}, ${e}, 0, 1) !== 0) Atomics.wait(${args});`,
      code`{ while (Atomics.exchange(view, 3, 1)); ${body} Atomics.store(view, 3, 0); }`,
      ...typed(
        code`{ enum Slot { First, Second = ${e}, Third } view[Slot.Third] = Slot[${e}]; }`,
        code`{ abstract class Thing<T> { constructor(readonly view: ${type} = ${e}) {} abstract no(): T; ${members} } }`,
        code`{ interface Thing { view: ${type} } type Same = Same | Thing; }`,
      ),
    );
    return { expression, statement };
  }

  const shallow = levelAbove({ expression: leaf, statement: code`${cell} = ${leaf};` });
  return { shallow, deep: levelAbove(shallow) };
}

const IMPORTS = {
  'node:worker_threads':
    '{ Worker, isMainThread, parentPort, workerData, threadId, receiveMessageOnPort, setEnvironmentData, getEnvironmentData }',
  'node:events': '{ once, on, EventEmitter }',
  'node:path': 'path',
  'node:url': 'url',
  piscina: 'Piscina',
  workerpool: 'workerpool',
  comlink: 'Comlink',
};

const MODULE_ENDINGS = (other) => [
  'export default task; export { Thing, view };',
  `export * from '${other}'; export * as all from '${other}';`,
  `export { view, default } from '${other}';`,
  `import * as other from '${other}'; export const late = await other.default(other);`,
];
const COMMONJS_ENDINGS = (other) => ['module.exports = { task, Thing };', `module.exports = require('${other}');`];
const TYPED_ENDINGS = [
  'namespace Space.Inner { export const cell = view; }',
  'declare const outside: SharedArrayBuffer; declare function over(a: number): void; declare module "x";',
];

/** A main thread and a worker that do share memory, so that the random part reaches every stage of the analysis. */
function programsIn(extension) {
  const isTypeScript = extension.endsWith('ts');
  const isModule = extension.startsWith('m');
  const compiled = extension.replace('ts', 'js');
  const { shallow, deep } = grammarFor({ isTypeScript });
  const body = listOf(fc.oneof(shallow.statement, deep.statement), 5, '\n');
  const imports = Object.entries(IMPORTS)
    .map(([from, names]) => (isModule ? `import ${names} from '${from}';` : `const ${names} = require('${from}');`))
    .join('\n');
  const workerPath = isModule ? "new URL('./worker.js', import.meta.url)" : "path.join(__dirname, './worker.js')";
  const file = (setUp, other) => {
    const endings = [...(isModule ? MODULE_ENDINGS : COMMONJS_ENDINGS)(other), ...(isTypeScript ? TYPED_ENDINGS : [])];
    return code`${fc.constant(`${imports}\n${setUp}`)}
let a = 0, b = [view], table = new Map(), Thing = class {}, task = (a) => a;
(${pick('', 'async ')}function () {\n${body}\n})();
(() => {\n${body}\n})();
${pick('', '', ...endings)}
`.map((text) => text.replaceAll("worker.js'", `worker.${compiled}'`));
  };
  return fc.record({
    [`main.${extension}`]: file(
      `let buffer = new SharedArrayBuffer(16), view = new Int32Array(buffer), port = new MessageChannel().port1;
let worker = new Worker(${workerPath}, { workerData: { view, buffer } });`,
      './worker.js',
    ),
    [`worker.${extension}`]: file(
      'let { view, buffer } = workerData, port = parentPort, worker;',
      `./main.${compiled}`,
    ),
  });
}

export const randomPrograms = fc.oneof(...['mjs', 'cjs', 'mts', 'cts'].map(programsIn));
