import { enter } from './gate.js';

async function elevationOf(gate, elevations, tile) {
  const leave = await enter(gate);
  const metres = elevations[tile] || 100 + Math.hypot(tile % 8, tile >> 3);
  elevations[tile] = metres;
  leave();
  return metres;
}

onmessage = async ({ data: { gate, elevations, tiles } }) => {
  for (const tile of tiles) postMessage(await elevationOf(gate, elevations, tile));
};
