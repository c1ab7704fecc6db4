import { enter } from './gate.js';

async function elevationOf(gate, elevations, tile) {
  const leave = await enter(gate); // race: require-lock-release
  if (elevations[tile] > 0) return elevations[tile]; // race: require-lock-release
  const metres = 100 + Math.hypot(tile % 8, tile >> 3);
  elevations[tile] = metres;
  leave();
  return metres;
}

onmessage = async ({ data: { gate, elevations, tiles } }) => {
  for (const tile of tiles) postMessage(await elevationOf(gate, elevations, tile));
};
