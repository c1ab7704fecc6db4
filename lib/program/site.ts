export interface Source {
  readonly path: string;
  readonly text: string;
  /** For worker code built from strings: where each piece of the text was written. */
  readonly pieces?: readonly SourcePiece[];
}

export interface SourcePiece {
  readonly offset: number;
  readonly origin: Site;
  /** False where escapes make the string differ from what the file holds, so offsets cannot be carried over. */
  readonly verbatim: boolean;
}

export interface Site {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export interface Position {
  readonly line: number;
  /** Counted from 0, as ESLint's `loc` is. */
  readonly column: number;
}

/** The place in a real file that a site stands for. */
export function siteInFile(site: Site): Site {
  const piece = site.source.pieces?.findLast(({ offset }) => offset <= site.start);
  if (!piece) return site;
  const { origin, offset, verbatim } = piece;
  if (!verbatim) return siteInFile(origin);
  const shift = (at: number): number => Math.min(origin.start + at - offset, origin.end);
  return siteInFile({ source: origin.source, start: shift(site.start), end: shift(site.end) });
}

export function textOf(site: Site): string {
  return site.source.text.slice(site.start, site.end);
}

export function contains(outer: Site, inner: Site): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

const lineStartsOf = new WeakMap<Source, number[]>();

export function positionAt(source: Source, offset: number): Position {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    for (const match of source.text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)) starts.push(match.index + match[0].length);
    lineStartsOf.set(source, starts);
  }
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) };
}
