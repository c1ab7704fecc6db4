const POINTS = 100_000;

class RangeFinder {
  private worker = new Worker(new URL('./range.ts', import.meta.url), { type: 'module' });

  farthest(cloud: Float32Array): Promise<number> {
    if (cloud.length % 3 !== 0) throw new RangeError('a point has three coordinates');
    return new Promise((resolve, reject) => {
      this.worker.onmessage = (event) => resolve(event.data);
      this.worker.onerror = reject;
      this.worker.postMessage({ cloud }, [cloud.buffer]); // race: valid-atomics
    });
  }
}

const cloud = new Float32Array(new SharedArrayBuffer(POINTS * 3 * 4));
for (let i = 0; i < cloud.length; i++) cloud[i] = Math.random() * 80;
new RangeFinder().farthest(cloud).then(console.log);
