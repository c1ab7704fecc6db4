import type { TSESTree } from '@typescript-eslint/utils';
import { LIMITS } from '../interpreter/limits.js';
import type { ModuleCode } from '../program/ir.js';
import { LimitError, isStackOverflow } from '../program/limit-error.js';
import { lowerModule } from '../program/lower-module.js';
import { ParseError, parse } from '../program/parse.js';
import type { Source } from '../program/site.js';

/**
 * Lowered code takes some fifty times the memory of its text. So no more is kept than this, or than one program has
 * needed at once: the programs of a large application share most of their files.
 */
const KEPT_CHARACTERS = 100_000;

export type CodeOf = (file: string, text: string) => ModuleCode | Error;

export function compile(source: Source, program?: TSESTree.Program): ModuleCode | Error {
  const start = { source, start: 0, end: 0 };
  if (source.text.length > LIMITS.fileCharacters)
    throw new LimitError(`${LIMITS.fileCharacters} characters in one file`, start);
  try {
    return lowerModule(source, program ?? parse(source));
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw isStackOverflow(error) ? new LimitError('the depth to which code can be nested', start) : error;
  }
}

/** The lowered code of each file, for as long as its text stays the same. */
export class CodeCache {
  readonly #entries = new Map<string, { text: string; code: ModuleCode | Error }>();
  /** The length of each file that the current program has used. */
  readonly #inUse = new Map<string, number>();
  #characters = 0;
  #room = KEPT_CHARACTERS;

  get(file: string, text: string, program?: TSESTree.Program): ModuleCode | Error {
    const known = this.#entries.get(file);
    const entry = known?.text === text ? known : { text, code: compile({ path: file, text }, program) };
    this.#characters += text.length - (known?.text.length ?? 0);
    this.#entries.delete(file);
    this.#entries.set(file, entry);
    this.#inUse.set(file, text.length);
    return entry.code;
  }

  /** Call only between programs: within one, a file must keep its identity. */
  trim(): void {
    this.#room = Math.max(
      this.#room,
      [...this.#inUse.values()].reduce((sum, length) => sum + length, 0),
    );
    for (const [file, { text }] of this.#entries) {
      if (this.#characters <= this.#room) break;
      this.#characters -= text.length;
      this.#entries.delete(file);
    }
    this.#inUse.clear();
  }
}
