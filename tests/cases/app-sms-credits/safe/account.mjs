export const CREDITS = 0;
export const TOUCHED = 1;

export function touch(account) {
  if (Atomics.load(account, TOUCHED) === 0) Atomics.store(account, TOUCHED, 1);
}
