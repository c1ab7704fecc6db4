import { styleText } from 'node:util';

/** Characters that a terminal obeys, or that reorder or break a line. Tabs are harmless. */
export const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const CONTROL_PICTURES = 0x2400;

/** Makes text from the user's files safe to show. One character replaces one, so columns still hold. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : '\ufffd',
  );
}

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== 'dumb';

export const HAS_COLOUR = isTerminal(process.stdout) && !process.env.NO_COLOR;

export function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return HAS_COLOUR ? styleText(style, text, { validateStream: false }) : text;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

const ERASE_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL_MS = 100;

let progressShownAt: number | undefined;

export function showProgress(activity: string, done: number, total?: number): void {
  if (!isTerminal(process.stderr)) return;
  const now = performance.now();
  if (progressShownAt !== undefined && now - progressShownAt < PROGRESS_INTERVAL_MS) return;
  progressShownAt = now;
  process.stderr.write(`${ERASE_LINE}${activity} ${done}${total === undefined ? '' : `/${total}`}`);
}

export function clearProgress(): void {
  if (progressShownAt !== undefined) process.stderr.write(ERASE_LINE);
  progressShownAt = undefined;
}
