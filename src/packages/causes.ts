// The trigger and reason of an error in a package's code.

import { ts } from 'ts-morph';
import type { Cause } from '../knowledge/failure.js';
import { causeByClass, causeInPackage } from '../knowledge/triggers.js';
import { packageOf } from '../project/installed.js';
import { conditionOf } from '../syntax/throw-conditions.js';
import {
  asReason,
  hasWords,
  printMessage,
  templatesOf,
  type MessageTemplate,
} from '../syntax/message-text.js';
import { isFunction, unwrap } from '../syntax/nodes.js';
import type { CallStack, HeapObject } from './machine/heap.js';
import type { ClassName } from './question.js';

/** How many calls a message may be handed through on its way into the error. */
const MAX_HANDOVERS = 3;

/** A platform call that is deeper than this in a package is about the package's own data more often than the caller's. */
const NEAR = 2;

/** `message` is empty unless the error's is a constant. `home` is the package that was called. */
export function causesOf(
  error: HeapObject,
  lineage: readonly ClassName[],
  message: string,
  home: string,
): Cause[] {
  const stack = error.thrownAt ?? error.madeAt;
  const isForeign = !!stack && packageOf(stack.site.getSourceFile().fileName)?.name !== home;
  const isIncidental = error.cause
    ? isForeign || depthOf(stack) > NEAR
    : isForeign && (!lineage[0]?.package || !!lineage[0].isUnexported);
  const causes = error.cause ? [error.cause] : causesOfThrow(error, lineage, message);
  return causes.map((cause) =>
    isIncidental && cause.trigger === 'input' ? { ...cause, isRare: true } : cause,
  );
}

const depthOf = (stack: CallStack | undefined): number => (stack ? 1 + depthOf(stack.caller) : 0);

function causesOfThrow(error: HeapObject, lineage: readonly ClassName[], message: string): Cause[] {
  const reasons = message ? [asReason(message)] : templatesFor(error).map(printMessage);
  const names = lineage.map(({ name }) => name);
  const condition = error.thrownAt && conditionOf(error.thrownAt.site);
  // A validator's job is to test types.
  const checksTypes =
    condition?.kind === 'test' &&
    /\b(?:typeof|instanceof|is\w*Array\w*|isView)\b/.test(condition.test.getText()) &&
    !causeByClass(names);
  return (reasons.length > 0 ? reasons : [undefined]).map((reason) => {
    const cause = causeInPackage(names, reason);
    return checksTypes && cause.trigger === 'input' ? { ...cause, trigger: 'misuse' } : cause;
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
