// What a message, or a worker's data, may be: whatever a related file sends that way.
import type { Expression } from '../program/ir.js';
import { POSTS, type Post } from './facts.js';
import type { Flow } from './flow.js';
import { ASIDE, type ThingSet } from './solver.js';
import type { Thing } from './things.js';

/** The fields of other objects are found by name, which also finds those sent through a wrapper. */
const isFollowed = (thing: Thing): boolean =>
  thing.kind === 'memory' || (thing.kind === 'object' && thing.node.kind === 'array');

export function messagesInto(flow: Flow, channel: Post['channel'], node: Expression, into: ThingSet): void {
  const { solver, things } = flow;
  solver.add(into, things.unknown(`${channel} ${node.source.path}`, node, 'received'));
  flow.linked.ask(
    POSTS,
    ({ posts }) => {
      for (const post of posts) {
        if (post.channel !== channel || post.value.kind === 'object') continue;
        flow.watch(post.value, (thing) => isFollowed(thing) && solver.add(into, things.via(thing, 'received')), ASIDE);
      }
    },
    node,
  );
}

/** An object whose `data` or `message` is a message. */
export const messageEvent = (flow: Flow, node: Expression): Thing =>
  flow.things.unknown('event', node, 'received', true);
