const SIDE = 512;

class World {
  heights = new Float32Array(new SharedArrayBuffer(SIDE * SIDE * 4));

  generate(seed, onReady) {
    const generator = new Worker('terrain.js');
    generator.postMessage({ heights: this.heights, side: SIDE, seed });
    setTimeout(onReady, 250); // race: no-read-before-ready
  }

  groundAt(x, z) {
    return this.heights[z * SIDE + x]; // race: no-read-before-ready, no-unsynchronized-write
  }
}

const world = new World();
world.generate(7, () => {
  console.log('spawn height', world.groundAt(256, 256)); // race: no-read-before-ready, no-unsynchronized-write
});
