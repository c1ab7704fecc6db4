// The small language that the generator writes, the printer prints and the oracle judges.
//
// A program is `{ main, teams, mainAtBarrier, style }`. A team is `{ size, steps }`: `size` workers that run the same
// steps, each with its own `rank`. The main thread has rank 0 in a team of one. The steps are:
//
//   { type: 'start', team }                   main starts every worker of a team
//   { type: 'join', team, firstOnly }         main waits for them to exit, or only for rank 0
//   { type: 'send', team }                    one message to each worker of a team; without `team`, to main
//   { type: 'receive', team }                 one message from each worker of a team; without `team`, from main
//   { type: 'raise' | 'await', flag }         an atomic flag that is set once
//   { type: 'barrier' }                       all workers meet, and main too if `mainAtBarrier`
//   { type: 'access', action, place, atomic, narrow, locks }
//
// `action` is 'read', 'write' (a value that no other write has), 'mark' (always 1), 'update' (`+=` or `Atomics.add`)
// or 'loadThenStore' (an update in two steps). `place` is the index of a cell or a key of PLACES. A `narrow` access
// touches only the first byte of a cell. `locks` are taken in order around the whole access.

/** Divisible by every size of team. The array has one more cell, for a slice to spill into. */
export const CELLS = 6;

function range(from, to, step = 1) {
  const cells = [];
  for (let cell = from; cell < to; cell += step) cells.push(cell);
  return cells;
}

export const PLACES = {
  own: (rank) => [rank],
  neighbour: (rank, size) => [(rank + 1) % size],
  all: () => range(0, CELLS),
  slice: (rank, size) => range((rank * CELLS) / size, ((rank + 1) * CELLS) / size),
  spillingSlice: (rank, size) => range((rank * CELLS) / size, ((rank + 1) * CELLS) / size + 1),
  stride: (rank, size) => range(rank, CELLS, size),
  shortStride: (rank, size) => range(rank, CELLS, Math.max(1, size - 1)),
};

export const stepsOf = ({ main, teams }) => [...main, ...teams.flatMap(({ steps }) => steps)];

export const workerCount = ({ teams }) => teams.reduce((sum, { size }) => sum + size, 0);
