import { createRequire } from 'node:module';

export const MANIFEST = createRequire(import.meta.url)('../../../package.json') as { name: string; version: string };
