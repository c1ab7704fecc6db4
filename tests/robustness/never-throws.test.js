// No program that parses makes the plugin throw, hang or report an internal error.
//
//   ROBUSTNESS_RUNS=5000   how many programs of each kind
//   ROBUSTNESS_SEED=7      other programs
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { listing } from '../support/labelled.js';
import { randomPrograms } from './grammar.js';
import { Linter } from './linter.js';
import { mutants } from './mutants.js';

const RUNS = Number(process.env.ROBUSTNESS_RUNS ?? 300);
const SEED = Number(process.env.ROBUSTNESS_SEED ?? 1);
const SHRINKING_MS = 60_000;

const isStop = ({ messageId }) => messageId === 'analysisStopped';

for (const [kind, programs] of Object.entries({ 'random programs': randomPrograms, 'damaged programs': mutants })) {
  test(`the plugin survives ${kind}`, async (t) => {
    const linter = new Linter({ hangSeconds: 60 });
    t.after(() => linter.close());
    const counts = { parsed: 0, withFindings: 0, atLimit: 0 };
    let failedAt;

    const survives = fc.asyncProperty(programs, async (files) => {
      // Passing every further candidate ends the shrinking at the smallest failure so far.
      if (Date.now() - failedAt > SHRINKING_MS) return;
      const { messages = [], failure } = await linter.lint(files);
      const problem =
        failure ?? messages.find((each) => isStop(each) && /an internal error/.test(each.message))?.message;
      if (problem) {
        failedAt ??= Date.now();
        throw new Error(problem);
      }
      if (failedAt || messages.some(({ fatal }) => fatal)) return;
      counts.parsed++;
      if (messages.some(isStop)) counts.atLimit++;
      else if (messages.some(({ ruleId }) => ruleId?.startsWith('race-detector/'))) counts.withFindings++;
    });
    const { failed, numRuns, counterexample, errorInstance } = await fc.check(survives, {
      seed: SEED,
      numRuns: RUNS,
      unbiased: true,
    });

    t.diagnostic(`${kind}: ${numRuns} tried with seed ${SEED}, ${JSON.stringify(counts)}`);
    if (failed) assert.fail(`${errorInstance.message}\n\n${listing(counterexample[0])}`);
    assert.ok(counts.parsed >= 0.7 * RUNS, 'too few of the programs parse');
    assert.ok(counts.withFindings >= 0.15 * RUNS, 'too few of the programs get as far as a finding');
  });
}
