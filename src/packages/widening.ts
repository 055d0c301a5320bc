// Makes the questions about one costly function alike, so that its many calls share a few readings.
// `serialize(order, settings)` and `serialize(user, { strict })` both become a call with two objects of any shape.

import type { AccessStep, ValueShape, ShapeUnion } from './question.js';

/** The same steps, with less said about their arguments. That can add errors to a report, and never takes one away. */
export function widened(accessPath: readonly AccessStep[]): AccessStep[] {
  return accessPath.map((accessStep) =>
    'items' in accessStep
      ? { ...accessStep, items: accessStep.items.map(widen), more: accessStep.more && widen(accessStep.more) }
      : accessStep,
  );
}

function widen(shapes: ShapeUnion): ShapeUnion {
  const wide = shapes.map((shape): ValueShape => {
    if (shape.is !== 'object' || isWrittenOut(shape) || holds(shape, isFollowed)) return shape;
    return { is: 'object', members: [], others: 'unknown' };
  });
  return [...new Map(wide.map((shape) => [JSON.stringify(shape), shape])).values()];
}

/** `{ strict: true }`, whose options decide branches. */
const isWrittenOut = (shape: ValueShape & { is: 'object' }): boolean =>
  !shape.others && shape.members.every(([, held]) => held.length === 1);

/** A callback or promise in a literal, or something that the package made. */
const isFollowed = (shape: ValueShape): boolean =>
  shape.is === 'made' || ('ref' in shape && shape.ref !== undefined);

function holds(shape: ValueShape, isWanted: (shape: ValueShape) => boolean): boolean {
  const inner = shape.is === 'object' && !shape.others ? shape.members.flatMap(([, held]) => held) : [];
  return isWanted(shape) || inner.some((each) => holds(each, isWanted));
}
