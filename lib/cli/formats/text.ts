import type { CheckReport, ReportedFinding } from '../check.js';
import { placeText } from '../place.js';
import { count, paint, printable } from '../terminal.js';
import { codeFrame } from './code-frame.js';

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

function describe(finding: ReportedFinding): string {
  const { rule, severity, message, remedy, other, help } = finding;
  const place = paint('bold', printable(placeText(finding)));
  const heading = `${place}  ${paint(severity === 'error' ? 'red' : 'yellow', severity)}  race-detector/${rule}`;
  const parts = [printable(message), codeFrame(finding)];
  if (other) {
    const thread = printable(other.thread);
    const isSamePlace = placeText(other) === placeText(finding);
    parts.push(
      isSamePlace
        ? `The other side is this same code, in ${thread}.`
        : `The other side, in ${thread}, at ${printable(placeText(other))}:\n${codeFrame(other)}`,
    );
  }
  parts.push(`${paint('green', 'Remedy:')} ${printable(remedy)}\n${paint('cyan', 'Q&A:')} ${help}`);
  return `${heading}\n${indent(parts.join('\n\n'))}\n\n`;
}

export function toText({ fileCount, findings, problems }: CheckReport): string {
  const found = findings.length === 0 ? 'No findings' : count(findings.length, 'finding');
  const caveat = problems.length > 0 ? ', but not everything could be checked' : '';
  const colour = findings.length > 0 ? 'red' : caveat ? 'yellow' : 'green';
  return `${findings.map(describe).join('')}${paint(colour, `${found} in ${count(fileCount, 'file')}${caveat}.`)}\n`;
}
