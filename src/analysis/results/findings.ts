import { ts } from 'ts-morph';
import type { Finding } from '../../edits/change.js';
import { docOf } from '../lookup/doc-tags.js';
import { unwrap, walk } from '../lookup/syntax.js';
import { REJECTION } from '../model/path.js';
import { outcomeSubject } from '../rules/summaries.js';
import type { Solver } from '../solver/solver.js';
import { errorNames, isError, type Escape } from './behaviour.js';
import { placeOf, type Chains } from './chains.js';
import type { Taggable } from './functions.js';
import { originOf } from './origins.js';
import { isUnchecked } from './tag-plans.js';

export function findingAt(
  node: ts.Node,
  rule: string,
  severity: Finding['severity'],
  message: string,
): Finding {
  const { file, line } = placeOf(node);
  return { rule, severity, file, line, message };
}

/** Promises that can reject, and that nothing awaits, returns or handles. */
export function floatingRejections(solver: Solver, file: ts.SourceFile): Finding[] {
  const findings: Finding[] = [];
  walk(file, (node) => {
    if (!ts.isExpressionStatement(node) && !ts.isVoidExpression(node))
      return node.kind > ts.SyntaxKind.LastToken;
    const dropped = unwrap(node.expression);
    if (!ts.isCallExpression(dropped) && !ts.isNewExpression(dropped)) return true;
    const cell = solver.solve(outcomeSubject(solver.lookup, dropped), REJECTION);
    const escapes = [...cell.answers.values()].map((answer): Escape => ({
      answer,
      cell,
      channel: 'rejects',
    }));
    const names = errorNames(
      escapes.filter(isError).filter(({ answer }) => !isUnchecked(solver.lookup, answer.errorClass)),
    );
    if (names.length === 0) return true;
    const listed =
      names.length > 4 ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} more` : names.join(', ');
    const message = `This promise can reject with ${listed}, and nothing handles that. Await it, return it, or add a .catch().`;
    findings.push(findingAt(dropped, 'floating-rejection', 'warn', message));
    return true;
  });
  return findings;
}

/** What `allowErrorBubbling: false` and `strictMode` forbid. */
export function policyFindings(
  { lookup }: Solver,
  chains: Chains,
  taggable: Taggable,
  escapes: readonly Escape[],
): Finding[] {
  const { allowErrorBubbling, strictMode } = lookup.options;
  const { declaration, implementation, host, name } = taggable;
  const findings: Finding[] = [];
  if (strictMode && docOf(host)?.tags.some(({ names }) => names.includes('Error'))) {
    findings.push(
      findingAt(
        declaration,
        'plain-error',
        'error',
        `\`${name}\` declares a plain Error. Name a subclass of it.`,
      ),
    );
  }
  if (allowErrorBubbling || declaration !== implementation || !('body' in declaration && declaration.body))
    return findings;
  const reported = new Set<string>();
  for (const escape of escapes.filter(isError)) {
    const { errorClass } = escape.answer;
    const { direct, site, description } = originOf(chains, declaration, escape);
    if (direct || isUnchecked(lookup, errorClass) || reported.has(errorClass.name)) continue;
    reported.add(errorClass.name);
    const source = description.replace(/^From/, ' from').replace(/\.$/, '');
    findings.push(
      findingAt(
        site ?? declaration,
        'uncaught-error',
        'error',
        `${errorClass.name}${source} is not caught in \`${name}\`, and allowErrorBubbling is off.`,
      ),
    );
  }
  return findings;
}

export function plainErrors({ lookup }: Solver, file: ts.SourceFile): Finding[] {
  const findings: Finding[] = [];
  if (!lookup.options.strictMode) return findings;
  walk(file, (node) => {
    if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return;
    if (lookup.symbols.spelledValue(node.expression)?.name !== 'Error') return;
    const use = ts.findAncestor(
      node.parent,
      (each) => !ts.isParenthesizedExpression(each) && !ts.isConditionalExpression(each),
    )!;
    if (
      ts.isPropertyAccessExpression(use) ||
      (ts.isBinaryExpression(use) && ts.isPropertyAccessExpression(use.left))
    )
      return;
    if (ts.findAncestor(node, ts.isCatchClause) && node.parent.getText().includes('=== null')) return;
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
