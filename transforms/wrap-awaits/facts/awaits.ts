import { ts } from 'ts-morph';
import type { FactContext } from '../../../src/edits/transform.js';
import { importSyntaxOf } from '../../../src/edits/module-system.js';
import { findAll, lineOf, withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import { alwaysUsesBraces } from './braces.js';
import { whyDetached } from './detached-functions.js';
import { generatedHelperFor } from './generated-helper.js';
import { functionNamedBy, isGeneratedAwaitable, useOf, type Helper } from './helper.js';
import { Namer } from './names.js';
import { findOwnHelper, linkOwnHelper } from './own-helper.js';
import { describeSite } from './site.js';
import type { AwaitFacts } from './types.js';

export function collectAwaitFacts(file: ts.SourceFile, context: FactContext): AwaitFacts | undefined {
  if (!file.text.includes('await')) return undefined;
  const { snapshot, analysis, options } = context;
  const candidates = findAll(file, ts.isAwaitExpression)
    .filter((node) => !isWrapped(node, context) && !isInHelper(node, context))
    .filter((node) => options.awaitScope === 'all' || analysis.mayReject(node.expression));
  const skipped = findAll(file, isImplicitAwait).map(skipImplicitAwait);
  if (candidates.length === 0) return skipped.length > 0 ? { sites: [], skipped } : undefined;

  const helper = helperFor(file, context);
  if (typeof helper === 'string')
    return {
      sites: [],
      skipped: skipped.concat(candidates.map((node) => ({ line: lineOf(node), reason: helper }))),
    };
  const { program } = snapshot;
  const namer = new Namer(file, program.getTypeChecker());
  const facts: AwaitFacts = {
    helper: useOf(helper, file, alwaysUsesBraces(snapshot)),
    sites: [],
    skipped,
    warning: helper.warning,
  };
  for (const node of candidates) {
    const errors = (): string[] => analysis.rejectionsOf(node.expression).errors;
    const site = whyDetached(node, snapshot) ?? describeSite(node, errors, { program, helper, namer });
    if (typeof site === 'string') facts.skipped.push({ line: lineOf(node), reason: site });
    else facts.sites.push(site);
  }
  return facts;
}

function isImplicitAwait(node: ts.Node): node is ts.ForOfStatement | ts.VariableDeclarationList {
  if (ts.isForOfStatement(node)) return !!node.awaitModifier;
  return (
    ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing
  );
}

function skipImplicitAwait(node: ts.Node): AwaitFacts['skipped'][number] {
  const syntax = ts.isForOfStatement(node) ? 'for await' : 'await using';
  return { line: lineOf(node), reason: `\`${syntax}\` has no promise to wrap, so its errors stay implicit.` };
}

/** `await awaitable(…)`, with a generated helper or the project's own. */
export function isWrapped(node: ts.AwaitExpression, context: FactContext): boolean {
  const call = withoutParentheses(node.expression);
  if (!ts.isCallExpression(call) || call.arguments.length === 0) return false;
  const callee = functionNamedBy(call.expression, context.snapshot.program.getTypeChecker());
  return !!callee && isHelperFunction(callee, context);
}

function isInHelper(node: ts.AwaitExpression, context: FactContext): boolean {
  const holder = ts.findAncestor(node, ts.isFunctionLike);
  return !!holder && isHelperFunction(holder, context);
}

function isHelperFunction(declaration: ts.Declaration, { options, snapshot }: FactContext): boolean {
  if (isGeneratedAwaitable(declaration)) return true;
  const own = options.awaitHelper && findOwnHelper(options.awaitHelper, snapshot).declaration;
  return (
    own?.pos === declaration.pos && own.getSourceFile().fileName === declaration.getSourceFile().fileName
  );
}

/** The helper that this file can import, or why it can import none. */
function helperFor(file: ts.SourceFile, { options, snapshot }: FactContext): Helper | string {
  if (!importSyntaxOf(file, snapshot)) {
    return 'The file is a classic script, with no import, export or require, so it cannot import the helper.';
  }
  if (!options.awaitHelper) return generatedHelperFor(file, snapshot);
  const own = findOwnHelper(options.awaitHelper, snapshot);
  if (file.fileName === own.module || file.fileName === own.declaration.getSourceFile().fileName) {
    return 'The file holds the helper that `awaitHelper` names, so it cannot import it.';
  }
  return linkOwnHelper(own, options.awaitHelper, file, snapshot);
}
