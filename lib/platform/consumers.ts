// Platform functions that are handed a view. Unlike a package's, they never lock or wait on it.
import { isBuiltin } from 'node:module';

const PLATFORM_GLOBALS = new Set(['TextDecoder', 'TextEncoder', 'ImageData', 'Response', 'crypto', 'document']);
const READS_WHOLE_VIEW = /^(write|end|(write|append)File(Sync)?|update|decode|(gzip|deflate)(Sync)?)$/;

/** `origin` is the module or global that a function came from. */
export function isPlatform(origin: string): boolean {
  return isBuiltin(origin) || PLATFORM_GLOBALS.has(origin);
}

export function readsWholeView(method: string): boolean {
  return READS_WHOLE_VIEW.test(method);
}
