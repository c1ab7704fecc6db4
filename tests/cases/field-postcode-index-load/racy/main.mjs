import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const geocoder = new Worker(new URL('./geocoder.mjs', import.meta.url));

geocoder.postMessage({ op: 'open', file: 'postcodes.json' });
geocoder.postMessage({ op: 'locate', postcode: '1011' }); // race: no-read-before-ready

const [position] = await once(geocoder, 'message');
console.log(position);
await geocoder.terminate();
