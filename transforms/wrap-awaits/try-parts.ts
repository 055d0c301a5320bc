import type * as t from '@babel/types';
import j from 'jscodeshift';
import { located, parseSource } from '../../src/edits/parse.js';
import type { SourceText } from '../../src/edits/transform.js';
import type { Span } from '../../src/files/place.js';
import type { CatchOffer } from './facts/types.js';

/** An offer, with the places of its statement's parts. */
export interface TryParts
  extends CatchOffer, Record<'errorBinding' | 'check' | 'condition' | 'handler', Span> {
  /** What the `try` block holds, comments included. */
  content: Span;
  /** `const [, error] = `, where the tuple binds nothing else. */
  loneBinding?: Span;
  /** Text whose lines may not be re-indented. */
  literals: Span[];
}

export function findTryParts(source: SourceText, offer: CatchOffer): TryParts {
  const parsed = parseSource(source);
  const { block, handler } = parsed.findAt(offer.start, j.TryStatement).node;
  const [declaration, check] = block.body as [t.VariableDeclaration, t.IfStatement];
  const { id, init } = declaration.declarations[0]!;
  const bound = (id as t.ArrayPattern).elements.filter((element) => element !== null);
  const inner = source.text.slice(block.start! + 1, block.end! - 1);
  const start = block.end! - 1 - inner.trimStart().length;
  return {
    ...offer,
    content: { start, end: start + inner.trim().length },
    errorBinding: parsed
      .find(j.Identifier)
      .find((node) => node.start > id.start! && node.name === offer.error)!,
    loneBinding: bound.length === 1 ? { start: declaration.start!, end: init!.start! } : undefined,
    check: located(check),
    condition: located(check.test),
    handler: located(handler!.body),
    literals: [...parsed.find(j.TemplateLiteral), ...parsed.find(j.StringLiteral)],
  };
}
