import { getEnvironmentData } from 'node:worker_threads';
console.log(getEnvironmentData('rates').get('EUR'));
