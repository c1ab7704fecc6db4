/** A reason why what looks like a fault is none. */
type Excuse<Args extends unknown[]> = (...args: Args) => boolean;

export function anyOf<Args extends unknown[]>(excuses: readonly Excuse<Args>[], ...args: Args): boolean {
  return excuses.some((excuse) => excuse(...args));
}
