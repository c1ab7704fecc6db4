import { readFileSync } from 'node:fs';

export default function parseTable(file: string): Map<string, string> {
  const rows = readFileSync(file, 'utf8').trim().split('\n');
  return new Map(rows.map((row) => row.split('\t') as [string, string]));
}
