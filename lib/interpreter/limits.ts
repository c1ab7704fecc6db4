// Every budget of the interpreter and its models. How large one value may grow is up to `values/`.

/** Hard limits: past one, the analysis of that program stops and says so, unless it can step over the call. */
export const LIMITS = {
  /** A backstop for a program on which all the budgets below fail. */
  steps: 2_000_000,
  /** Each of the program's calls takes several of the interpreter's, whose stack must not overflow. */
  callDepth: 200,
  /** Lowered code takes some fifty times the memory of its text. */
  fileCharacters: 10_000_000,
} as const;

/** How much of a repeating program is followed. Past these the rest is summarised, and nothing is reported. */
export const THOROUGH = {
  /** Turns of a loop that starts workers or hands out work: a first, a last, and two neighbours between them. */
  workers: 4,
  /** Such a loop is run in full if it is known to have no more turns than this, as a barrier counts its parties. */
  knownWorkers: 8,
  /** Turns of a loop that waits for other threads: enough to come back to the first of two alternating buffers. */
  rounds: 3,
  /** Turns of a loop over a list that is fully known, since each item may be a different job. */
  items: 16,
  /** Turns of a loop that fills a list, which may be one of workers or of jobs. */
  collected: 4,
  /** Threads from one place, in all, and started by one another: each runs its files anew, and is paired with all. */
  threadsPerSite: 16,
  threads: 96,
  threadDepth: 3,
  /** Deliveries from one place to one port, each of which runs the handler again. */
  messages: 24,
  /** Listeners on one port at one time, since every message runs them all. */
  listeners: 32,
  /** Messages from one place that each lead to the next, which would otherwise never end. */
  repeats: 4,
  /** The steps that one thread may spend going over a function's code again, by what it has been seen to do. */
  budget: { idle: 200, accesses: 2_000, synchronizes: 3_000 },
  /** What following both arms of a test takes from that budget, unless an atomic access is being tested. */
  forkSteps: 0,
  /** The steps for which a message from an unknown sender, which takes every branch, is followed into large functions. */
  unknownMessage: 2_000,
};

export type Samples = Readonly<typeof THOROUGH>;

/** Past `LARGE_PROGRAM_STEPS`. Most of such a program has nothing to do with threads, and that code is repeated less. */
export const SPARING: Samples = {
  ...THOROUGH,
  collected: 2,
  forkSteps: 8,
};

export const LARGE_PROGRAM_STEPS = 10_000;

/** The least that still shows two threads, two rounds and a reply. See `EXPORTS.thoroughSteps`. */
export const THRIFTY: Samples = {
  ...SPARING,
  workers: 2,
  knownWorkers: 2,
  rounds: 2,
  threadsPerSite: 2,
  threads: 8,
  messages: 3,
  repeats: 2,
  budget: { idle: 30, accesses: 150, synchronizes: 300 },
  unknownMessage: 200,
};

/** For the calls of exports on their users' behalf. */
export const EXPORTS = {
  /** How many calls in a row each use what the last one gave, as from a factory to a pool to its task. */
  depth: 3,
  /** Calls of one function, which every object of its class offers again. */
  callsEach: 3,
  /** Unknown arguments leave nearly every branch open, so after this many steps the samples are `THRIFTY`. */
  thoroughSteps: 800,
  /** Past this many steps in one call, only small functions are followed, so that the next export gets its turn. */
  stepsEach: 1_200,
  /** No further export is tried once the program has taken this many steps, well short of the hard limit. */
  steps: 100_000,
  /** Threads with unseen code whose declarations are called. A race takes two. */
  scriptlessThreads: 2,
  /** Functions that are tried in order to reach one start of a worker that nothing was seen to call. */
  waysIn: 4,
  /** The steps that reaching all such starts may take. */
  unreachedSteps: 30_000,
} as const;

/** Which calls are followed whatever is left of their function's budget, and which never. */
export const CALLS = {
  /** A function's first calls, which show what it does, and the first levels of a recursion. */
  free: 2,
  /** Functions this small compute indices, read fields and take locks. In steps for each call, or in statements. */
  smallSteps: 40,
  smallIdleSteps: 12,
  smallStatements: 3,
  /** No function is entered again below this depth, which leaves room for other calls under the hard limit. */
  recursionDepth: LIMITS.callDepth / 2,
  /** Past this many steps only thread code and calls with shared memory are followed, in what is left of the limit. */
  steps: LIMITS.steps / 2,
} as const;

/** The steps after which a loop gets fewer turns, by what it does. The more that tells of threads, the more it gets. */
export const LOOP_STEPS = {
  computes: 150,
  waits: 600,
  collects: 1_500,
  handsOff: 3_000,
  /** A loop that has taken this many without touching shared memory is not followed further. */
  dull: 40,
} as const;

/** What a task is charged to the function that schedules it, so that chains of tasks run out of budget too. */
export const TASK_STEPS = 40;

/** Past this many steps threads are costly, and no place starts more than the usual sample of workers. */
export const SMALL_PROGRAM_STEPS = 2_000;

/** A worker that takes this many steps to start is a whole application, which is run once while it shares nothing. */
export const COSTLY_WORKER_STEPS = 5_000;

/** How far chains are followed. */
export const DEPTHS = {
  /** A chain of prototypes may be a circle. */
  prototypes: 64,
  /** An object made within this many calls of a module's top level still counts as that module's state. */
  topLevelCalls: 3,
  /** What outside code or a logger reaches in its arguments: options and lists, but not the whole heap behind them. */
  givenObjects: 2,
  /** A server's options hold its routes, which hold a handler for each method. */
  routeTables: 3,
} as const;

/** How many of a kind are kept one by one. */
export const COUNTS = {
  /** Turns of a waiting loop past `LOOP_STEPS.waits`. The second shows what one round does to the next. */
  costlyRounds: 2,
  /** Turns of a long loop that only computes. Two show by how much its variables move, and the rest is a range. */
  turnsOfRange: 2,
  /** Values of a generator, which may have no end. */
  yields: 4,
  /** Runs of a callback given to outside code, which may give itself again. The second meets what the first left. */
  callbackRuns: 2,
  /** A handler that starts more threads than this is not run again: they overlap one another as it is. */
  threadsPerRun: 2,
  /** Renders of one component: the first, and those that show it a worker or a buffer that it has put in its state. */
  renders: 3,
  /** Locks of one thread, since every access looks through them all. */
  locks: 32,
  /** Reads of an object that are searched for the same read, so that a loop does not fill its record. */
  recentReads: 6,
  /** Kinds of message from one place, for each message of the sample: one helper may send all of a protocol. */
  kindsPerMessage: 4,
  /** Objects copied for one message, which is copied again for each receiver. */
  clonedObjects: 500,
  /** A list this short, such as a header, is written to a view element by element, so that its numbers are known. */
  listedElements: 8,
  /** Constants that `indexOf` compares with an unknown, each of which adds a choice to the result. */
  comparedItems: 3,
  /** Items that the result of any other `indexOf` is noted to come from, since each adds its sources to it. */
  searchedItems: 4,
} as const;
