import { EventEmitter } from 'node:events';
export const bus = new EventEmitter(); // race: no-unshared-state
