import { getEnvironmentData } from 'node:worker_threads';
console.log(getEnvironmentData('rates').get('EUR')); // race: no-unsafe-map-publication, no-unshared-state, no-read-before-ready
