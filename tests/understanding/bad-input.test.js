// Whatever is wrong with the rest of the program, the lost update in w.mjs is still found.
import { it } from 'node:test';
import { assertReports } from '../rules/programs.js';
import { COUNTER, IMPORTS, startTwice, urlOf } from './table.js';

const BROKEN = { 'broken.mjs': `${IMPORTS} export const = new Worker(;` };
const CYCLE = {
  'a.mjs': "import { b } from './b.mjs'; export const a = () => b;",
  'b.mjs': "import { a } from './a.mjs'; export const b = () => a;",
};

const CASES = {
  'a neighbour that does not parse': { files: BROKEN },
  'an import that does not parse': { main: "import './broken.mjs';", worker: "import './broken.mjs';", files: BROKEN },
  'a worker that does not parse': { main: `new Worker(${urlOf('broken.mjs')});`, files: BROKEN },
  'a tsconfig.json that does not parse': { files: { 'tsconfig.json': '{ "compilerOptions": ' } },
  'a missing worker file': { main: `new Worker(${urlOf('gone.mjs')});` },
  'a missing import': { worker: "import { log } from './gone.mjs'; log();" },
  'an import cycle': { main: "import { a } from './a.mjs'; a();", worker: "import './b.mjs';", files: CYCLE },
  'an import cycle through the entry file': {
    main: "import './back.mjs';",
    files: { 'back.mjs': "import './main.mjs';" },
  },
  'a cycle of re-exports': {
    worker: "import { log } from './a.mjs'; log();",
    files: { 'a.mjs': "export * from './b.mjs';", 'b.mjs': "export * from './a.mjs';" },
  },
  'a worker path that cannot be worked out': { main: 'new Worker(process.argv[2]);' },
};

for (const [name, { main = '', worker = '', files }] of Object.entries(CASES)) {
  it(`is not stopped by ${name}`, () => {
    const program = {
      'main.mjs': `${IMPORTS} ${main}\n${startTwice(urlOf('w.mjs'))}`,
      'w.mjs': `${worker}\n${COUNTER}`,
      ...files,
    };
    return assertReports(program, 'lostUpdate', { only: ['main.mjs', 'w.mjs'] });
  });
}
