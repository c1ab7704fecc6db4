import { wrap } from 'comlink';
import type { Estimator } from './estimator';
import { Footprint } from './footprint';

const hire = () => wrap<Estimator>(new Worker(new URL('./estimator.ts', import.meta.url), { type: 'module' }));

export async function estimateTrip(outward: number[], back: number[]): Promise<number> {
  const memory = new SharedArrayBuffer(8);
  await Promise.all([hire().addLegs(memory, outward), hire().addLegs(memory, back)]);
  return new Footprint(memory).kilograms;
}
