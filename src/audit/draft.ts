// An entry while it is being worked out, and the fates that all frameworks share.

import type { ts } from 'ts-morph';
import { nameOf, type Escape, type Value } from '../analysis/index.js';
import { isFunction } from '../syntax/nodes.js';
import type { EntryKind, Fate } from './entry.js';
import type { TracedFault } from './faults.js';
import type { Fallback, Titled } from './frameworks/framework.js';
import { choosesStatus, statusOf } from './statuses.js';
import type { Tools } from './tools.js';

export type Stray = 'uncaughtException' | 'unhandledRejection';

export interface Ending extends Fate {
  fault: TracedFault;
  /** For a crash, the event of `process` that could still take it. */
  stray?: Stray;
  /** The code that it cuts short would have answered a request. */
  holdsRequest?: boolean;
}

export interface EntryDraft {
  kind: EntryKind;
  name: string;
  node: ts.Node;
  framework?: string;
  callerUnknown?: true;
  endings: Ending[];
  unknown: Escape[];
  /** Handlers whose code cannot be seen. */
  gaps?: ts.Node[];
  /** The functions that run. A promise that one of them drops belongs to this entry. */
  handlers: Value[];
  /** The methods of the handlers' arguments, such as `res.json`, are the framework's own, with or without types. */
  trustsArguments?: boolean;
}

/** `start in Queue.open` */
export function nameIn(name: string, node: ts.Node): string {
  for (let each = node.parent; each; each = each.parent)
    if (isFunction(each) && nameOf(each) !== 'anonymous') return `${name} in ${nameOf(each)}`;
  return name;
}

export function crash(fault: TracedFault, stray: Stray, why: string, remedy: string): Ending {
  return { fault, outcome: 'crash', stray, why, remedy };
}

/** A route's own rejection, which nothing awaits. */
export function droppedRequest(fault: TracedFault, why: string, remedy: string): Ending {
  return { ...crash(fault, 'unhandledRejection', why, remedy), holdsRequest: true };
}

export function takenBy(fault: TracedFault, handler: ts.Node | string, role: string): Ending {
  const name = typeof handler === 'string' ? handler : nameOf(handler);
  const who =
    name === 'anonymous' || name === 'default' ? `The project's ${role}` : `The ${role} \`${name}\``;
  return { fault, outcome: 'handled', why: `${who} takes it.` };
}

/** The name by which the project installs a handler of its own before this fallback. */
export function ownHandlerOf({ lookup }: Tools, { handlerNames = [] }: Fallback): string | undefined {
  return handlerNames.find(lookup.index.mentions)?.split(' ')[0];
}

/** What the framework does with an error that none of the route's handlers takes. */
export function fallback(
  tools: Tools,
  framework: Titled<Fallback>,
  fault: TracedFault,
  remedy: string,
): Ending {
  const { title, statusErrors = {}, otherwise } = framework;
  const own = ownHandlerOf(tools, framework);
  if (own) return takenBy(fault, own, 'handler');
  // One `Error` may be given a status where it is thrown, and another not.
  const bare = choosesStatus(tools, statusErrors, { ...fault, sites: [] })
    ? undefined
    : tools.finder.traced(fault, (each) => !choosesStatus(tools, statusErrors, each));
  if (!bare) {
    const why = `${title} answers with the status that the error chose.`;
    return { fault, outcome: 'handled', why, status: statusOf(tools, fault) };
  }
  const why = `${title} ${otherwise ?? 'answers with a bare 500'}.`;
  return { fault: bare, outcome: 'framework', why, remedy, status: otherwise ? undefined : 500 };
}
