// Thread code hands its data to files that say nothing of threads. But in a large application nearly every file lies
// somewhere below one that starts a worker, and linting those must not cost an analysis of the whole application.

/** Imports are followed, a whole level at a time, for as long as they lead to no more than this many files. */
const HELPERS_PER_FILE = 40;

/** The files that `start` imports, and those further down if they are few. */
export function helpersOf(start: string, importsOf: (file: string) => readonly string[]): Set<string> {
  const helpers = new Set(importsOf(start));
  for (let level = helpers, next; level.size > 0; level = next) {
    next = new Set<string>();
    for (const file of level) {
      for (const imported of importsOf(file)) if (!helpers.has(imported)) next.add(imported);
      if (helpers.size + next.size > HELPERS_PER_FILE) return helpers;
    }
    for (const file of next) helpers.add(file);
  }
  return helpers;
}
