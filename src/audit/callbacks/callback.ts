// A function that is handed to outside code, and what becomes of its errors there.

import { ts } from 'ts-morph';
import {
  call as callStep,
  EVALUATION,
  nodeValue,
  OPAQUE_ARGUMENTS,
  ownArguments,
  REJECTION,
  valueKey,
  type Channel,
  type Path,
} from '../../analysis/index.js';
import { returnedExpressions } from '../../syntax/function-shape.js';
import { hasBody, isAsync, isFunction, unwrap } from '../../syntax/nodes.js';
import { crash, fallback, nameIn, takenBy, type Ending, type EntryDraft } from '../draft.js';
import type { EntryKind } from '../entry.js';
import { NO_FAULTS, type Faults, type TracedFault } from '../faults.js';
import type { Fallback, Titled } from '../frameworks/framework.js';
import { withEachArgument } from '../given-arguments.js';
import type { Tools } from '../tools.js';

export const CATCH_INSIDE = 'Catch it inside the callback.';

/**
 * `uncaught`: nothing takes it. `returned`: it goes to the project's code that led to the call. `unseen`: the caller's
 * code cannot be seen. Otherwise a handler of the project takes it, or the framework's fallback.
 */
export type Reaction = 'uncaught' | 'returned' | 'unseen' | { handler: string } | Titled<Fallback>;

export interface HandedCallback {
  /** The call, assignment or attribute that hands it over. */
  site: ts.Node;
  callback: ts.Node;
  /** `setTimeout`, `socket.on('data')` */
  runner: string;
  kind: EntryKind;
  /** Where the runner is not enough. */
  name?: string;
  framework?: string;
  remedy: string;
  reactions: Record<Channel, Reaction>;
  /** What it throws goes to the project's own `emit`. Ask this last: it searches the whole project. */
  throwsToCaller?(): boolean;
  /** Its parameter that takes an error. */
  next?: number;
}

export function entryOfCallback(tools: Tools, handed: HandedCallback): EntryDraft {
  const { site, callback, runner, kind, name = nameIn(runner, site), framework, reactions } = handed;
  const [thrown, rejected] = (['throws', 'rejects'] as const).map((channel) =>
    reactions[channel] === 'returned' ? NO_FAULTS : faultsOfCallback(tools, callback, channel),
  ) as [Faults, Faults];
  const isReturned = thrown.faults.length > 0 && handed.throwsToCaller?.();
  return {
    kind,
    name,
    node: site,
    framework,
    callerUnknown: reactions.throws === 'unseen' || undefined,
    endings: [
      ...(isReturned ? [] : thrown.faults).map((fault) => endingOf(tools, handed, 'throws', fault)),
      ...rejected.faults.map((fault) => endingOf(tools, handed, 'rejects', fault)),
    ],
    unknown: [...thrown.unknown, ...rejected.unknown],
    handlers: isFunction(callback) ? [nodeValue(callback)] : [],
  };
}

function endingOf(tools: Tools, handed: HandedCallback, channel: Channel, fault: TracedFault): Ending {
  const { runner, remedy } = handed;
  const reaction = handed.reactions[channel];
  if (typeof reaction === 'object')
    return 'handler' in reaction
      ? takenBy(fault, reaction.handler, 'handler')
      : fallback(tools, reaction, fault, remedy);
  if (reaction === 'unseen')
    return { fault, outcome: 'unknown', why: `It is not known what \`${runner}\` does with it.`, remedy };
  return channel === 'throws'
    ? crash(
        fault,
        'uncaughtException',
        `\`${runner}\` runs the callback later, where nothing catches it.`,
        remedy,
      )
    : crash(fault, 'unhandledRejection', `\`${runner}\` ignores the promise of its callback.`, remedy);
}

export function faultsOfCallback(tools: Tools, callback: ts.Node, channel: Channel): Faults {
  if (channel === 'rejects' && !mayGivePromise(callback)) return NO_FAULTS;
  const path: Path = channel === 'throws' ? EVALUATION : REJECTION;
  // An inline function's parameters are traced from where it is written, as in `readFile(name, (error) => …)`.
  const args = hasBody(callback) ? ownArguments(callback) : OPAQUE_ARGUMENTS;
  const values = withEachArgument(tools, nodeValue(callback));
  return tools.finder.find(`callback${valueKey(values)}/${channel}`, callback, (flow) =>
    flow.through(values, [callStep(args), ...path], []),
  );
}

export const mayGivePromise = (callback: ts.Node): boolean =>
  !hasBody(callback) || isAsync(callback) || returnedExpressions(callback).some(mayBePromise);

function mayBePromise(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return !ts.isPrefixUnaryExpression(node) && !ts.isVoidExpression(node) && !ts.isLiteralExpression(node);
}
