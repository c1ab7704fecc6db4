import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fitsMark, labelledPrograms } from '../support/labelled.js';
import { lintProgram } from '../support/project.js';

/** The misses that docs/accuracy.md states. One that is mended must leave this list, and that page. */
const MISSED = ['field-newsletter-outbox/racy', 'report-audio-ring-playback/racy'];

for (const { name, files, marks } of labelledPrograms()) {
  const isFound = marks.length > 0 && !MISSED.includes(name);
  it(`${name} gets ${isFound ? 'its finding and no other' : 'no finding'}`, async () => {
    const findings = await lintProgram(files);
    const strays = findings.filter((finding) => !fitsMark(finding, marks));
    assert.deepEqual(
      strays.map(({ file, line, message }) => `${file}:${line} ${message}`),
      [],
    );
    assert.equal(findings.length > 0, isFound);
  });
}
