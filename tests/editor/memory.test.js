import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { it } from 'node:test';

const FILE_SIZE = 100_000;

it('keeps no text of earlier edits, nor of files that are gone', () => {
  const script = path.join(import.meta.dirname, 'edit-many-times.js');
  const printed = execFileSync(process.execPath, ['--expose-gc', script, String(FILE_SIZE)], { encoding: 'utf8' });
  assert.ok(parseFloat(printed) < FILE_SIZE / 5, `the heap grew by ${printed.trim()} bytes an edit`);
});
