// Prints the table of docs/accuracy.md, and then each of the plugin's misses and false alarms.
import plugin from 'eslint-plugin-race-detector';
import { NEAREST, PLUGIN } from './linters.js';
import { scoreCases, scorePackages } from './score.js';

const scores = [];
for (const scorer of [scoreCases, scorePackages]) {
  for (const linter of [PLUGIN, NEAREST]) scores.push(await scorer(linter));
}
const [cases, , packages] = scores;

const share = (faults = []) =>
  faults.length > 0 ? `${faults.filter(({ found }) => found).length}/${faults.length}` : '';
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

row('Best-fitting rule', 'Programs: plugin', 'Programs: ESLint', 'Packages: plugin', 'Packages: ESLint');
row(...Array(5).fill('---'));
for (const name of Object.keys(plugin.rules).sort()) {
  row(`\`${name}\``, ...scores.map(({ faults }) => share(faults.filter(({ rule }) => rule === name))));
}
row('**All faults**', ...scores.map(({ faults }) => share(faults)));
row('**Published bugs**', ...scores.map(({ bugs }) => share(bugs)));
row('**Findings with no label**', ...scores.map(({ alarms }) => alarms.length));

console.log(`\n${cases.size} programs; ${packages.size} lines of packages.`);
for (const { name, found } of [...cases.faults, ...packages.faults, ...packages.bugs]) {
  if (!found) console.log(`missed: ${name}`);
}
for (const alarm of [...cases.alarms, ...packages.alarms]) console.log(`no label: ${alarm}`);
