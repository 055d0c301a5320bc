// The trigger and reason of an error in a package's code.

import { ts } from 'ts-morph';
import type { Cause } from '../knowledge/failure.js';
import { causeInPackage } from '../knowledge/triggers.js';
import {
  asReason,
  hasWords,
  printMessage,
  templatesOf,
  type MessageTemplate,
} from '../syntax/message-text.js';
import { isFunction, unwrap } from '../syntax/nodes.js';
import type { HeapObject } from './machine/heap.js';
import type { ClassName } from './question.js';
import type { Relevance } from './relevance.js';

/** How many calls a message may be handed through on its way into the error. */
const MAX_HANDOVERS = 3;

/** `message` is empty unless the error's is a constant. */
export function causesOf(
  error: HeapObject,
  lineage: readonly ClassName[],
  message: string,
  relevance: Relevance,
): Cause[] {
  if (error.cause) return [error.cause];
  const reasons = message ? [asReason(message)] : templatesFor(error).map(printMessage);
  const names = lineage.map(({ name }) => name);
  return (reasons.length > 0 ? reasons : [undefined]).map((reason) => {
    const cause = causeInPackage(names, reason);
    return relevance === 'type check' ? { ...cause, trigger: 'misuse' } : cause;
  });
}

/** The text among the arguments of the call that makes the error, or of a helper that is handed it. */
function templatesFor({ madeAt }: HeapObject): MessageTemplate[] {
  for (let link = madeAt, calls = 0; link && calls < MAX_HANDOVERS; link = link.caller, calls++) {
    const { site } = link;
    const args = ts.isCallExpression(site) || ts.isNewExpression(site) ? (site.arguments ?? []) : [];
    const texts = args.flatMap((each) => templatesOf(each)).filter(hasWords);
    const sentences = texts.filter((template) => printMessage(template)?.includes(' '));
    if (sentences.length > 0) return sentences;
    const parameters = ts.findAncestor(site, isFunction)?.parameters.map(({ name }) => name.getText()) ?? [];
    if (!args.some((each) => parameters.includes(unwrap(each).getText()))) break;
  }
  return [];
}
