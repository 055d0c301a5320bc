// Findings that follow from the answers for one function or statement.

import { ts } from 'ts-morph';
import type { Finding } from '../../diagnostics/finding.js';
import { docOf, isBareNever } from '../../syntax/doc-tags.js';
import type { Lookup } from '../lookup/lookup.js';
import { hasBody, outermost, walk } from '../../syntax/nodes.js';
import { isError, isUnknown, type Escape } from './behaviour.js';
import { placeOf } from './chain-text.js';
import type { Chains } from './chains.js';
import type { Taggable } from './functions.js';
import { originsOf } from './origins.js';
import { isUnchecked } from './function-report.js';

export function findingAt(
  node: ts.Node,
  rule: string,
  severity: Finding['severity'],
  message: string,
): Finding {
  const { file, line } = placeOf(node);
  return { rule, severity, file, line, message };
}

/** A bare `never` over unknown calls. It may be the tool's own, from before they were added or found. */
export function unprovenNever(
  { options }: Lookup,
  { declaration, host, name }: Taggable,
  escapes: readonly Escape[],
): Finding[] {
  const isUnproven = escapes.length > 0 && escapes.every(isUnknown) && docOf(host)?.tags.some(isBareNever);
  const message = `The @throws {never} of \`${name}\` is not proven, as it runs unknown code. Remove the tag, or say after it why it holds.`;
  return isUnproven && options.unsafeCalls !== 'off'
    ? [findingAt(declaration, 'unproven-never', 'warn', message)]
    : [];
}

/** What `allowErrorBubbling: false` forbids. */
export function uncaughtErrors(
  lookup: Lookup,
  chains: Chains,
  { declaration, name }: Taggable,
  escapes: readonly Escape[],
): Finding[] {
  if (lookup.options.allowErrorBubbling || !hasBody(declaration)) return [];
  const byClass = new Map(escapes.filter(isError).map((escape) => [escape.answer.errorClass, escape]));
  return [...byClass].flatMap(([errorClass, escape]) => {
    if (isUnchecked(lookup, errorClass)) return [];
    // A function may throw a class itself and let it through from a call as well.
    const { site, source } = originsOf(chains, declaration, escape).find(({ direct }) => !direct) ?? {};
    const from = source ? ` from \`${source}\`` : '';
    const message = `${errorClass.name}${from} is not caught in \`${name}\`, and allowErrorBubbling is off.`;
    return site ? [findingAt(site, 'uncaught-error', 'error', message)] : [];
  });
}

/** What `strictMode` forbids. */
export function plainErrors(lookup: Lookup, root: ts.Node, taggables: readonly Taggable[]): Finding[] {
  if (!lookup.options.strictMode) return [];
  const findings = taggables
    .filter(({ host }) => docOf(host)?.tags.some(({ names }) => names.includes('Error')))
    .map(({ declaration, name }) =>
      findingAt(
        declaration,
        'plain-error',
        'error',
        `\`${name}\` declares a plain Error. Name a subclass of it.`,
      ),
    );
  walk(root, (node) => {
    if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return;
    if (lookup.symbols.spelledValue(node.expression)?.name !== 'Error' || !mayBeThrown(node)) return;
    findings.push(
      findingAt(
        node,
        'plain-error',
        'error',
        'A plain Error tells callers nothing that they can catch by class. Use a subclass of it.',
      ),
    );
  });
  return findings;
}

/** Not `new Error().stack`, a prototype, or the await helper's stand-in for a `null` rejection. */
function mayBeThrown(creation: ts.Node): boolean {
  const use = outermost(creation).parent;
  if (
    ts.isPropertyAccessExpression(use) ||
    (ts.isBinaryExpression(use) && use.left.getText().endsWith('.prototype'))
  )
    return false;
  const choice = ts.findAncestor(creation, (node) =>
    ts.isStatement(node) ? 'quit' : ts.isConditionalExpression(node),
  );
  return !choice || !(choice as ts.ConditionalExpression).condition.getText().endsWith('=== null');
}
