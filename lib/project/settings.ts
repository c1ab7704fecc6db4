export const SETTINGS_KEY = 'race-detector';

/** What a user states in `settings['race-detector']`. Paths are relative to the project's root. */
export interface Settings {
  /** Workers whose path cannot be worked out: `from` starts `file`, once or `many` times. */
  readonly workers: readonly { readonly from: string; readonly file: string; readonly many: boolean }[];
  /** Functions or methods of an outside package that take and release a lock. */
  readonly locks: readonly {
    readonly package: string;
    readonly lock: readonly string[];
    readonly unlock: readonly string[];
  }[];
  /** Patterns, written as in `.gitignore`, for what to leave out of the search for related files. */
  readonly ignore: readonly string[];
}

export class SettingsError extends Error {
  override name = 'SettingsError';
}

function fail(at: string, expected: string, value: unknown): never {
  const found =
    value === undefined
      ? 'is missing'
      : `is ${Array.isArray(value) ? 'an array' : value === null ? 'null' : `a value of type ${typeof value}`}`;
  throw new SettingsError(`settings['${SETTINGS_KEY}']${at} must be ${expected}, but ${found}.`);
}

function fields(value: unknown, at: string, keys: readonly string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) fail(at, 'an object', value);
  // `toJSON` is not the user's: the recommended config adds it, for ESLint's cache.
  const stray = Object.keys(value).find((key) => !keys.includes(key) && key !== 'toJSON');
  if (stray === undefined) return value as Record<string, unknown>;
  throw new SettingsError(
    `settings['${SETTINGS_KEY}']${at} has an unknown key "${stray}". The keys are: ${keys.join(', ')}.`,
  );
}

function list<Item>(value: unknown, at: string, read: (item: unknown, at: string) => Item): Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value.map((item, index) => read(item, `${at}[${index}]`)) : fail(at, 'an array', value);
}

function text(value: unknown, at: string): string {
  return typeof value === 'string' ? value : fail(at, 'a string', value);
}

export function readSettings(given: unknown = {}): Settings {
  const { workers, locks, ignore } = fields(given, '', ['workers', 'locks', 'ignore']);
  return {
    workers: list(workers, '.workers', (item, at) => {
      const { from, file, many = false } = fields(item, at, ['from', 'file', 'many']);
      if (typeof many !== 'boolean') fail(`${at}.many`, 'true or false', many);
      return { from: text(from, `${at}.from`), file: text(file, `${at}.file`), many };
    }),
    locks: list(locks, '.locks', (item, at) => {
      const { package: name, lock, unlock } = fields(item, at, ['package', 'lock', 'unlock']);
      if (lock === undefined) fail(`${at}.lock`, 'an array', lock);
      return {
        package: text(name, `${at}.package`),
        lock: list(lock, `${at}.lock`, text),
        unlock: list(unlock, `${at}.unlock`, text),
      };
    }),
    ignore: list(ignore, '.ignore', text),
  };
}
