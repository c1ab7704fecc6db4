const SIDE = 512;

class World {
  heights = new Float32Array(new SharedArrayBuffer(SIDE * SIDE * 4));

  generate(seed, onReady) {
    const generator = new Worker('terrain.js');
    generator.postMessage({ heights: this.heights, side: SIDE, seed });
    generator.addEventListener('message', onReady, { once: true });
  }

  groundAt(x, z) {
    return this.heights[z * SIDE + x];
  }
}

const world = new World();
world.generate(7, () => {
  console.log('spawn height', world.groundAt(256, 256));
});
