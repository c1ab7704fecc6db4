// What the analysis saw of a program, for a user who asks why something was not reported.
import { lockName, quote } from '../checks/naming.js';
import { groupBy } from '../ordering/cells.js';
import type { Ordering } from '../ordering/ordering.js';
import { hasOwnHeap, type Gap, type Moment, type Thread, type ThreadKind } from '../threads/trace.js';
import { locate, type Location } from './report.js';

export interface ThreadSummary {
  readonly kind: ThreadKind;
  /** The file that it runs, or for a library's caller what it calls. */
  readonly name: string;
  /** Whether several threads run the same file, started at the same place. */
  readonly many: boolean;
  /** An index into the program's threads. */
  readonly parent?: number;
  readonly startedAt?: Location;
}

export interface SharedThing {
  readonly name: string;
  readonly location: Location;
  /** Indices into the program's threads. */
  readonly users: readonly number[];
}

export interface Summary {
  readonly threads: readonly ThreadSummary[];
  /** `assumed` is set where the allocation was not seen. */
  readonly buffers: readonly (SharedThing & { readonly assumed: boolean })[];
  readonly locks: readonly SharedThing[];
  readonly gaps: readonly (Omit<Gap, 'site'> & { readonly location: Location })[];
}

export function summarise({ trace, accesses, locks }: Ordering): Summary {
  const busy = new Set([...accesses, ...trace.acquisitions].map(({ thread }) => thread));
  for (const thread of trace.threads) if (thread.kind !== 'caller') busy.add(thread);
  const shown = (thread: Thread | undefined): Thread | undefined =>
    !thread || busy.has(thread) ? thread : shown(thread.parent);
  const placeOf = ({ kind, name, startedAt }: Thread): string =>
    kind === 'main' ? kind : `${kind} ${name} ${startedAt?.site.source.path} ${startedAt?.site.start}`;
  const groups = [
    ...groupBy(
      trace.threads.filter((thread) => busy.has(thread)),
      placeOf,
    ).values(),
  ] as [Thread, ...Thread[]][];
  const indices = new Map<Thread | undefined, number>(
    groups.flatMap((group, index) => group.map((thread) => [thread, index] as const)),
  );
  const usersIn = (moments: readonly Moment[]): number[] =>
    [...new Set(moments.flatMap(({ thread }) => indices.get(thread) ?? []))].sort((a, b) => a - b);

  return {
    threads: groups.map(([first, ...others]) => ({
      kind: first.kind,
      name: first.name,
      many: others.length > 0 && hasOwnHeap(first),
      parent: indices.get(shown(first.parent)),
      startedAt: first.startedAt && hasOwnHeap(first) ? locate(first.startedAt.site) : undefined,
    })),
    buffers: [...groupBy(accesses, ({ memory }) => memory.site)].map(([site, all]) => ({
      name: quote(site),
      location: locate(site),
      users: usersIn(all),
      assumed: all.some(({ memory }) => memory.assumed),
    })),
    locks: [
      ...groupBy(
        trace.acquisitions.filter((lock) => locks.isReal(lock)),
        ({ key }) => key,
      ).values(),
    ].flatMap((all) =>
      all.slice(0, 1).map((first) => ({ name: lockName(first), location: locate(first.site), users: usersIn(all) })),
    ),
    gaps: [...groupBy(trace.gaps, ({ site }) => site).values()].flatMap((all) =>
      all.slice(0, 1).map(({ site, ...gap }) => ({ ...gap, location: locate(site) })),
    ),
  };
}
