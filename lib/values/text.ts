import { constant, unknown } from './create.js';
import type { Value } from './value.js';

const MAX_PARTS = 200;
const MAX_SHORT_TEXT = 120;

/** Joins values as a template does. Anything that may be a worker's code keeps its pieces and their origins. */
export function concatenate(values: readonly Value[]): Value {
  const parts: Value[] = [];
  for (let at = 0; at < values.length; at++) {
    const value = values[at] as Value;
    if (value.kind === 'text') parts.push(...value.parts);
    else parts.push(value);
    if (parts.length > MAX_PARTS) return unknown('varying');
  }
  const whole = joined(parts);
  return whole !== undefined && whole.length <= MAX_SHORT_TEXT && !/[\n;(]/.test(whole)
    ? constant(whole)
    : { kind: 'text', parts };
}

/** The string that a value is, if all of it is known. A `URL` gives its address. */
export function stringIn(value: Value | undefined): string | undefined {
  if (value?.kind === 'constant') return typeof value.value === 'string' ? value.value : undefined;
  if (value?.kind === 'object' && value.builtin === 'URL') return stringIn(value.props.get('href')?.value);
  return value?.kind === 'text' ? joined(value.parts) : undefined;
}

function joined(parts: readonly Value[]): string | undefined {
  let whole = '';
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] as Value;
    const piece = part.kind === 'constant' ? String(part.value) : stringIn(part);
    if (piece === undefined) return undefined;
    whole += piece;
  }
  return whole;
}
