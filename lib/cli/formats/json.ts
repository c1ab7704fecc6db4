import { UNPRINTABLE } from '../terminal.js';

/** JSON that is also safe to print: `JSON.stringify` leaves some of the characters that a terminal obeys. */
export function toJson(value: unknown): string {
  const escape = (character: string): string =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(UNPRINTABLE, escape)}\n`;
}
