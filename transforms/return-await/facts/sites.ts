import { ts } from 'ts-morph';
import type { Options } from '../../../src/config/options.js';
import { anchorOf } from '../../../src/edits/anchor.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { isJavaScript } from '../../../src/files/paths.js';
import { returnedExpressions } from '../../../src/syntax/function-shape.js';
import { isAsync, isFunction, isGenerator, unwrap, walk } from '../../../src/syntax/nodes.js';
import type { Focus, Outcome } from '../../../src/analysis/index.js';
import { exitStepsOf, type ExitStep } from './exit-steps.js';
import { thenabilityOf, type Thenability } from './thenability.js';

export interface ReturnSite {
  /** The returned expression, with its `await` if it has one. */
  start: number;
  end: number;
  anchor: string;
  action: 'add' | 'remove';
  value: Exclude<Thenability, 'unknown'>;
  /** An `await` under a cast, as in `(await x) as T`. */
  isCastAwait: boolean;
  inGenerator: boolean;
  /** Innermost first, up to the first `catch`. */
  exitSteps: ExitStep[];
  /** What that `catch` stands to receive. */
  rejections?: Outcome;
}

type Action = ReturnSite['action'];

/** What each mode wants for a promise, in an error-handling context and elsewhere. */
const WANTED: Record<Options['returnAwait'], { handled: Action; ordinary?: Action }> = {
  'in-try-catch': { handled: 'add', ordinary: 'remove' },
  always: { handled: 'add', ordinary: 'add' },
  'error-handling-correctness-only': { handled: 'add' },
  never: { handled: 'remove', ordinary: 'remove' },
};

export function collectReturnSites(
  file: ts.SourceFile,
  context: FactContext,
  focus: Focus = () => true,
): ReturnSite[] | undefined {
  if (!file.text.includes('async')) return undefined;
  const sites: ReturnSite[] = [];
  walk(file, (node) => {
    if (!isFunction(node) || !isAsync(node) || !focus(node)) return;
    for (const returned of returnedExpressions(node)) sites.push(...sitesIn(returned, node, context));
  });
  return sites.length > 0 ? sites.sort((a, b) => a.start - b.start) : undefined;
}

function sitesIn(returned: ts.Expression, owner: ts.Node, context: FactContext): ReturnSite[] {
  return branchesOf(returned).flatMap((branch) => {
    const site = describeSite(branch, owner, context);
    if (!site) return [];
    // Removing an await exposes what it wrapped, which must not be left for a second run.
    const exposes = ts.isAwaitExpression(branch) && site.value !== 'either';
    return exposes ? [site, ...sitesIn(branch.expression, owner, context)] : [site];
  });
}

function branchesOf(expression: ts.Expression): ts.Expression[] {
  if (ts.isParenthesizedExpression(expression) && !isJsDocCast(expression))
    return branchesOf(expression.expression);
  if (!ts.isConditionalExpression(expression)) return [expression];
  return [...branchesOf(expression.whenTrue), ...branchesOf(expression.whenFalse)];
}

function isJsDocCast(node: ts.ParenthesizedExpression): boolean {
  return isJavaScript(node.getSourceFile().fileName) && ts.getJSDocTypeTag(node) !== undefined;
}

function describeSite(node: ts.Expression, owner: ts.Node, context: FactContext): ReturnSite | undefined {
  const checker = context.snapshot.program.getTypeChecker();
  const exitSteps = exitStepsOf(node, checker);
  const wanted = WANTED[context.options.returnAwait];
  const forPromise = exitSteps.some(({ kind }) => kind !== 'loop') ? wanted.handled : wanted.ordinary;

  const inner = unwrap(node);
  const isCastAwait = inner !== node && ts.isAwaitExpression(inner);
  const awaited = ts.isAwaitExpression(node) ? node : undefined;
  if (!awaited && forPromise !== 'add') return undefined;

  const operand = awaited?.expression ?? node;
  const value = thenabilityOf(checker.getTypeAtLocation(operand), operand, checker);
  const action = awaited ? 'remove' : 'add';
  if (value === 'unknown' || (value === 'promise' ? forPromise !== action : !awaited)) return undefined;

  const firstCatch = exitSteps.findIndex(({ kind }) => kind === 'catch');
  return {
    start: node.getStart(),
    end: node.end,
    anchor: `${anchorOf(node)} ${action}`,
    action,
    value,
    isCastAwait,
    inGenerator: isGenerator(owner),
    exitSteps: firstCatch < 0 ? exitSteps : exitSteps.slice(0, firstCatch + 1),
    rejections: firstCatch >= 0 && value === 'promise' ? context.analysis.rejectionsOf(operand) : undefined,
  };
}
