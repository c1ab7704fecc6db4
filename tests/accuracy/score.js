// Each scorer returns `faults`, as `{ rule, found, name }`, and `alarms`: the findings that no label accounts for.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { labelledPrograms } from '../support/labelled.js';
import { SOURCE, createProject, writeFiles } from '../support/project.js';
import { CORPUS, download, sourcesAt } from '../support/published.js';
import { seed } from './seed.js';

/** A known fault of a package is labelled at one line of the few that make it up. */
const NEARBY_LINES = 3;

const show = ({ file, line, rule }) => `${file}:${line} ${rule}`;

function isLabelled(finding, labels, { fits }, reach = 0) {
  const isNear = ({ file, line }) => file === finding.file && Math.abs(line - finding.line) <= reach;
  return labels.some((label) => isNear(label) && fits(finding, label));
}

export async function scoreCases(linter) {
  const score = { faults: [], alarms: [], size: 0 };
  for (const { name, files, marks } of labelledPrograms()) {
    const sources = Object.keys(files).filter((file) => SOURCE.test(file));
    const findings = await linter.lint(createProject(files), sources);
    const others = findings.filter((finding) => !isLabelled(finding, marks, linter));
    score.alarms.push(...others.map((finding) => `${name} ${show(finding)}`));
    if (marks.length > 0) score.faults.push({ name, rule: marks[0].rules[0], found: others.length < findings.length });
    score.size++;
  }
  return score;
}

async function lintSeeded(linter, dir, files, fault) {
  const copy = createProject({});
  cpSync(dir, copy, { recursive: true });
  writeFiles(copy, { [fault.file]: seed(readFileSync(path.join(dir, fault.file), 'utf8'), fault) });
  const findings = await linter.lint(copy, [...new Set([fault.file, ...files])]);
  rmSync(copy, { recursive: true });
  return findings;
}

export async function scorePackages(linter) {
  const score = { faults: [], bugs: [], alarms: [], size: 0 };
  for (const entry of CORPUS) {
    const dir = download(entry);
    const nameOf = ({ file, line }) => `${entry.name}@${entry.version} ${file}:${line}`;
    const textOf = (file) => readFileSync(path.join(dir, file), 'utf8');
    const files = entry.lint.flatMap((place) => sourcesAt(dir, place));
    score.size += files.reduce((sum, file) => sum + textOf(file).split('\n').length, 0);

    const published = await linter.lint(dir, files);
    const unlisted = published.filter((finding) => !isLabelled(finding, entry.known, linter, NEARBY_LINES));
    score.alarms.push(...unlisted.map((finding) => `${nameOf(finding)} ${finding.rule}`));
    for (const bug of entry.known.filter(({ mustFind }) => mustFind)) {
      const found = published.some((finding) => isLabelled(finding, [bug], linter, NEARBY_LINES));
      score.bugs.push({ name: nameOf(bug), found });
    }

    const before = new Set(published.map(show));
    const withAtomics = files.filter((file) => textOf(file).includes('Atomics'));
    for (const fault of entry.mutants) {
      const findings = await lintSeeded(linter, dir, withAtomics, fault);
      const found = findings.some((finding) => !before.has(show(finding)) && linter.fits(finding, fault));
      score.faults.push({ name: `${nameOf(fault)} ${fault.op}`, rule: fault.rules[0], found });
    }
  }
  return score;
}
