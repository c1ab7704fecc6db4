import fc from 'fast-check';
import { programs } from './arbitrary.js';
import { constructsIn, constructsNeededBy } from './constructs.js';
import { judge } from './oracle.js';
import { print } from './print.js';

/** Left to chance, most race-free programs would be so by a start or a join. */
const SHARE_THAT_IS_ENOUGH = 0.14;

export const countWith = (samples, name) => samples.filter(({ constructs }) => constructs.includes(name)).length;

/**
 * Up to `count` different programs, half of them racy. Left out are those with another fault, and those race-free
 * merely because their threads have nothing to do with each other.
 */
export function sample(seed, count) {
  const kinds = { racy: [], 'race-free': [] };
  const isFull = (kind) => kind.length >= count / 2;
  const isWanted = (name) => countWith(kinds['race-free'], name) < (SHARE_THAT_IS_ENOUGH * count) / 2;
  const seen = new Set();
  for (const program of fc.sample(programs, { seed, numRuns: count * 12, unbiased: true })) {
    if (Object.values(kinds).every(isFull)) break;
    const verdict = judge(program);
    if (!(verdict in kinds) || isFull(kinds[verdict])) continue;
    const constructs = verdict === 'racy' ? constructsIn(program) : constructsNeededBy(program);
    if (verdict === 'race-free' && !constructs.some(isWanted)) continue;
    const files = print(program);
    const source = Object.entries(files)
      .map(([name, text]) => `// ${name}\n${text}`)
      .join('');
    if (seen.has(source)) continue;
    seen.add(source);
    kinds[verdict].push({ program, constructs, files, source });
  }
  return { racy: kinds.racy, raceFree: kinds['race-free'] };
}
