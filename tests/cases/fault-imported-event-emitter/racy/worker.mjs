import { bus } from './bus.mjs';
for (let i = 0; i < 100; i++) bus.emit('progress', i); // race: no-unshared-state
