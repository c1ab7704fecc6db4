import { constant, unknown } from './create.js';
import type { Value } from './value.js';

const MAX_PARTS = 200;
const MAX_SHORT_TEXT = 120;

const partsOf = (value: Value): readonly Value[] => (value.kind === 'text' ? value.parts : [value]);

/** Joins values as a template does. Anything that may be a worker's code keeps its pieces and their origins. */
export function concatenate(values: readonly Value[]): Value {
  const parts = values.flatMap(partsOf);
  if (parts.length > MAX_PARTS) return unknown('varying');
  const whole = stringIn({ kind: 'text', parts });
  return whole !== undefined && whole.length <= MAX_SHORT_TEXT && !/[\n;(]/.test(whole)
    ? constant(whole)
    : { kind: 'text', parts };
}

/** The string that a value is, if all of it is known. A `URL` gives its address. */
export function stringIn(value: Value | undefined): string | undefined {
  if (value?.kind === 'constant') return typeof value.value === 'string' ? value.value : undefined;
  if (value?.kind === 'object' && value.builtin === 'URL') return stringIn(value.props.get('href')?.value);
  if (value?.kind !== 'text') return undefined;
  const pieces = value.parts.map((part) => (part.kind === 'constant' ? String(part.value) : stringIn(part)));
  return pieces.includes(undefined) ? undefined : pieces.join('');
}
