import path from 'node:path';
import type { Location } from '../analysis/report.js';
import { diskCauseOf } from './failure.js';

/** A range as the user sees it: the file is relative to the working folder, and lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Something that kept code from being checked. */
export interface Problem {
  readonly kind: 'unreadable' | 'unparsable' | 'analysisStopped';
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

type Point = Pick<Problem, 'file' | 'line' | 'column'>;

export function shownPath(file: string, from = process.cwd()): string {
  return path.relative(from, file).replaceAll(path.sep, '/') || '.';
}

export function unreadable(file: string, error: unknown): Problem {
  return { kind: 'unreadable', file: shownPath(file), message: `cannot be read: ${diskCauseOf(error)}` };
}

export function placeOf({ file, start, end }: Location): Place {
  return {
    file: shownPath(file),
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
  };
}

export function placeText({ file, line, column }: Point): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function byPlace(a: Point, b: Point): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** The line breaks that ESLint counts. */
export const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
