import { expose } from 'comlink';
import { Footprint } from './footprint';

const estimator = {
  async addLegs(memory: SharedArrayBuffer, distances: number[]) {
    const footprint = new Footprint(memory);
    for (const km of distances) {
      await navigator.locks.request('footprint', () => {
        footprint.kilograms += km * 0.17;
      });
    }
  },
};

export type Estimator = typeof estimator;
expose(estimator);
