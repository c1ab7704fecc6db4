import { getSystemErrorMap } from 'node:util';

/** Ends the command with exit code 2. Its message is the whole of what the user sees. */
export class Failure extends Error {}

/** What went wrong, on one line. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const [firstParagraph = ''] = error.message.trim().split(/\n\s*\n|\nRequire stack:/);
  return firstParagraph.replace(/\s*\n\s*/g, ' ');
}

/** Why a file could not be read, without the system call and path that Node's message repeats. */
export function diskCauseOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? causeOf(error);
}
