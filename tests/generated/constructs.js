// Which constructs a program tests. A lock in a program that would be race-free without it tests nothing.
import { stepsOf } from './model.js';
import { judge, judgeThreads, threadsOf } from './oracle.js';

const withoutOperations = (isDropped) => (program) =>
  judgeThreads(threadsOf(program).map((operations) => operations.filter((each) => !isDropped(each))));

function ordering(construct, type) {
  return {
    isIn: (step) => step.type === type,
    judgeWithout: withoutOperations((operation) => operation.construct === construct),
  };
}

function kindOfAccess(isIn, change) {
  const changed = (steps) => steps.map((step) => (isIn(step) ? { ...step, ...change } : step));
  const judgeWithout = ({ main, teams, ...rest }) =>
    judge({ ...rest, main: changed(main), teams: teams.map((team) => ({ ...team, steps: changed(team.steps) })) });
  return { isIn, judgeWithout };
}

const CONSTRUCTS = {
  start: ordering('start', 'start'),
  message: ordering('message', 'send'),
  join: ordering('join', 'join'),
  flag: ordering('flag', 'raise'),
  barrier: ordering('barrier', 'barrier'),
  lock: kindOfAccess(({ locks }) => locks?.length > 0, { locks: [] }),
  slot: kindOfAccess(({ place }) => place === 'own' || place === 'neighbour', { place: 'all' }),
  slice: kindOfAccess(({ place }) => place === 'slice' || place === 'spillingSlice', { place: 'all' }),
  stride: kindOfAccess(({ place }) => place === 'stride' || place === 'shortStride', { place: 'all' }),
  atomic: kindOfAccess(({ atomic }) => atomic === true, { atomic: false }),
  sieve: kindOfAccess(({ action }) => action === 'mark', { action: 'write' }),
};

export const CONSTRUCT_NAMES = Object.keys(CONSTRUCTS);

export const constructsIn = (program) => CONSTRUCT_NAMES.filter((name) => stepsOf(program).some(CONSTRUCTS[name].isIn));

/** The constructs without any one of which a race-free program would race. */
export const constructsNeededBy = (program) =>
  constructsIn(program).filter((name) => CONSTRUCTS[name].judgeWithout(program) === 'racy');
