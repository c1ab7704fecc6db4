import { testRule } from './test-rule.js';

testRule('no-read-before-ready', {
  'results read after the first of two workers': {
    id: 'resultsNotAwaited',
    shared: 'sizes',
    main: "await Promise.race([0, 1].map((id) => once(start(id), 'exit')));\nconsole.log(«sizes[1]»);",
    worker: 'sizes[id] = 100;',
    message:
      '`sizes[1]` can be read before a worker has delivered its result (worker.mjs:2). Wait for every worker first, as with `Promise.all` over their messages or exits.',
    quiet: { 'every worker is awaited': ['race', 'all'] },
  },
  'a timer in place of a wait': {
    id: 'resultsNotAwaited',
    shared: 'sum',
    main: 'const worker = start();\nawait new Promise((resolve) => setTimeout(resolve, 500));\nconsole.log(«sum[0]»);',
    worker: 'sum[0] = 42;',
    quiet: { 'the exit ends the wait': ['setTimeout(resolve, 500)', "worker.on('exit', resolve)"] },
  },
  'a result that is loaded with no wait, and not its plain write as well': {
    id: 'resultsNotAwaited',
    shared: 'sum',
    main: 'start(); console.log(«Atomics.load(sum, 0)»);',
    worker: 'sum[0] = 42;',
    quiet: { 'the worker is awaited': ['start();', "await once(start(), 'exit');"] },
  },
  'a handler that can run before a load has ended': {
    id: 'notLoadedYet',
    main: "start().postMessage('tea');",
    worker:
      "import { readFile } from 'node:fs/promises';\nlet words;\nreadFile('words.txt', 'utf8').then((text) => (words = new Set(text.split(' '))));\nparentPort.on('message', (word) => console.log(«words».has(word)));",
    message:
      '`words` can be used before it has been loaded (worker.mjs:4). Await the load, or hold messages back until it has ended.',
    quiet: { 'the load is awaited first': ["readFile('words", "await readFile('words"] },
  },
  'a look-up in a map that is still empty, with the method in brackets': {
    id: 'notLoadedYet',
    main: "start().postMessage('tea');",
    worker:
      "import { readFile } from 'node:fs/promises';\nconst prices = new Map();\nreadFile('tea.txt', 'utf8').then((text) => prices.set('tea', text));\nparentPort.on('message', (name) => console.log(«prices['get'](name)»));",
    quiet: { 'the map is filled first': ["readFile('tea", "await readFile('tea"] },
  },
});
