// What is kept of one program once it has been checked: plain data that holds on to neither code nor trace.
import type { Finding } from '../checks/finding.js';
import { positionAt, siteInFile, type Position, type Site } from '../program/site.js';

export interface Location {
  readonly file: string;
  readonly range: readonly [start: number, end: number];
  readonly start: Position;
  readonly end: Position;
}

export interface LocatedFinding extends Omit<Finding, 'site' | 'other'> {
  readonly location: Location;
  readonly other?: { readonly location: Location; readonly thread: string };
}

/** Why a program was not checked: it passed a limit, or the analysis itself failed. */
export interface Stop {
  readonly location: Location;
  readonly reason: string;
}

export function locate(given: Site): Location {
  const { source, start, end } = siteInFile(given);
  return { file: source.path, range: [start, end], start: positionAt(source, start), end: positionAt(source, end) };
}

export function locateFinding({ site, other, ...rest }: Finding): LocatedFinding {
  return { ...rest, location: locate(site), other: other && { location: locate(other.site), thread: other.thread } };
}
