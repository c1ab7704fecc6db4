// Generates programs. Each has few accesses, so that its verdict tends to hang on a single pair of them.
import fc from 'fast-check';

const pick = fc.constantFrom;
const SINGLES = [[1], [1], [1, 1], [1, 1, 1]];
const CREWS = [[2], [3], [2], [3], [2, 1]];
const ANY_TEAMS = [[1], [2], [3], [1, 1], [2, 1], [1, 1, 1]];
const PLAIN = { teams: ANY_TEAMS, actions: ['read', 'write', 'update'], atomic: [false], narrow: [false], locks: [[]] };
const EDGES = ['start', 'join', 'joinFirst', 'toWorkers', 'toMain', 'barrier'];
const PARTS = ['own', 'neighbour', 'slice', 'spillingSlice', 'stride', 'shortStride'];

/** Drawing everything evenly would give programs that race in many ways at once. A repeat in a list is a weight. */
const THEMES = [
  { ...PLAIN, teams: SINGLES, places: [0], edges: ['toWorkers', 'toMain'] },
  { ...PLAIN, places: ['own', 'slice', 0], edges: ['toWorkers', 'toMain', 'toMain'] },
  { ...PLAIN, places: [0, 'own'], edges: ['start', 'join', 'join', 'joinFirst'] },
  { ...PLAIN, places: [0, 0, 'own'], edges: ['flag'] },
  { ...PLAIN, teams: SINGLES, places: [0], edges: ['flag'] },
  { ...PLAIN, teams: CREWS, places: ['own', 'own', 'neighbour', 'slice', 'stride'], edges: ['barrier'] },
  { ...PLAIN, places: [0, 0, 0, 1, 'all'], locks: [[0], [0], [0], [0], [1], [0, 1], [1, 0], []], edges: ['start'] },
  { ...PLAIN, teams: CREWS, places: ['slice', 'slice', 'slice', 'spillingSlice', 5], edges: ['start', 'join'] },
  { ...PLAIN, teams: CREWS, places: ['stride', 'stride', 'stride', 'shortStride', 1], edges: ['start', 'join'] },
  { ...PLAIN, teams: CREWS, actions: ['mark', 'mark', 'read'], places: [0, 'all', 'shortStride'], edges: ['join'] },
  {
    ...PLAIN,
    actions: ['read', 'write', 'update', 'loadThenStore'],
    atomic: [true, true, true, true, false],
    narrow: [false, false, false, false, false, false, false, true],
    places: [0, 0, 0, 'own'],
    locks: [[], [], [0]],
    edges: ['start', 'join'],
  },
  {
    ...PLAIN,
    actions: ['read', 'read', 'write', 'update', 'loadThenStore'],
    atomic: [false, true],
    places: [0, 1, 'all', ...PARTS],
    locks: [[], [], [0], [0], [1]],
    edges: EDGES,
  },
];

const style = fc.record({
  oneFile: fc.boolean(),
  callbacks: fc.boolean(),
  inlineLocks: fc.boolean(),
  slices: pick('computed', 'handed over', 'subarray'),
});

/**
 * Deals a timeline out to the threads. Since it could run in that order, few programs deadlock. An event that makes no
 * sense where it falls, such as a message to a team that has ended, is dropped.
 */
function deal({ sizes, timeline, mainAtBarrier, style }) {
  const main = [];
  const teams = sizes.map((size) => ({ size, steps: [] }));
  const everyTeam = [...teams.keys()];
  const happened = new Set();
  const isFirst = (what) => !happened.has(what) && Boolean(happened.add(what));
  const hasEnded = (team) => happened.has(`join ${team}`);
  const start = (team) => isFirst(`start ${team}`) && main.push({ type: 'start', team });
  let flag = 0;

  /** The steps of an actor that can still act. Actor 0 is main. */
  function stepsFor(actor) {
    if (actor === 0) return main;
    const team = (actor - 1) % teams.length;
    start(team);
    return hasEnded(team) ? main : teams[team].steps;
  }

  for (const { access, actor, edges } of timeline) {
    stepsFor(actor).push(access);
    for (const { edge, who, to } of edges) {
      const team = who % teams.length;
      if (hasEnded(team)) continue;
      start(team);
      const { steps } = teams[team];
      if (edge === 'join' || edge === 'joinFirst') {
        happened.add(`join ${team}`);
        main.push({ type: 'join', team, firstOnly: edge === 'joinFirst' });
      } else if (edge === 'toWorkers' && isFirst(`to ${team}`)) {
        main.push({ type: 'send', team });
        steps.push({ type: 'receive' });
      } else if (edge === 'toMain' && isFirst(`from ${team}`)) {
        steps.push({ type: 'send' });
        main.push({ type: 'receive', team });
      } else if (edge === 'flag' && stepsFor(actor) !== stepsFor(to)) {
        stepsFor(actor).push({ type: 'raise', flag });
        stepsFor(to).push({ type: 'await', flag: flag++ });
      } else if (edge === 'barrier' && !everyTeam.some(hasEnded)) {
        everyTeam.forEach(start);
        for (const party of [...teams.map((each) => each.steps), ...(mainAtBarrier ? [main] : [])]) {
          party.push({ type: 'barrier' });
        }
      }
    }
  }
  everyTeam.forEach(start);
  return { main, teams, mainAtBarrier, style };
}

function programsOn({ teams, actions, places, atomic, narrow, locks, edges }) {
  const actor = fc.nat(3);
  const moment = fc.record({
    actor,
    access: fc.record({
      type: fc.constant('access'),
      action: pick(...actions),
      place: pick(...places),
      atomic: pick(...atomic),
      narrow: pick(...narrow),
      locks: pick(...locks),
    }),
    edges: fc.array(fc.record({ edge: pick(...edges), who: fc.nat(2), to: actor }), { maxLength: 2 }),
  });
  const timeline = fc.array(moment, { minLength: 2, maxLength: 4 });
  return fc.record({ sizes: pick(...teams), timeline, mainAtBarrier: fc.boolean(), style }).map(deal);
}

export const programs = fc.oneof(...THEMES.map(programsOn));
