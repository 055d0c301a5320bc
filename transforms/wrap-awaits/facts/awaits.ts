import { ts } from 'ts-morph';
import type { Focus } from '../../../src/analysis/index.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { importSyntaxOf } from '../../../src/edits/module-system.js';
import { findAll, lineOf, withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import { alwaysUsesBraces } from './braces.js';
import { whyDetached } from './detached-functions.js';
import { generatedHelperFor } from './generated-helper.js';
import { functionNamedBy, useOf, type Helper } from './helper.js';
import { Namer } from './names.js';
import { findOwnHelper, linkOwnHelper } from './own-helper.js';
import { whyReadByShape } from './read-by-shape.js';
import { findOutdatedHelper, isGeneratedAwaitable } from '../../../src/edits/await-helper.js';
import { isUnhandledStatement } from './scope.js';
import { describeSite } from './site.js';
import type { AwaitFacts } from './types.js';

const HOW_TO_RENEW =
  'This helper turns a rejection with null into an Error. To renew it, replace its `const rejection = …` with `if (error === null) throw error; const rejection = error;`, and delete its `@throws {never}`.';

export function collectAwaitFacts(
  file: ts.SourceFile,
  context: FactContext,
  focus: Focus = () => true,
): AwaitFacts | undefined {
  if (!file.text.includes('await')) return undefined;
  const { snapshot, analysis, options } = context;
  const checker = snapshot.program.getTypeChecker();
  const mayInline = options.awaitScope !== 'unhandled';
  const bare = findAll(file, ts.isAwaitExpression).filter(
    (node) => focus(node) && !isWrapped(node, context) && !isInHelper(node, context),
  );
  const inScope = bare.filter((node) => mayInline || isUnhandledStatement(node, checker));
  const candidates = inScope.filter(
    (node) => options.awaitScope === 'all' || analysis.mayReject(node.expression),
  );
  const outdated = findOutdatedHelper(file);
  const facts: AwaitFacts = {
    sites: [],
    skipped: mayInline ? findAll(file, isImplicitAwait).map(skipImplicitAwait) : [],
    warnings: outdated ? [{ line: lineOf(outdated), message: HOW_TO_RENEW }] : [],
    outOfScope: bare.filter((node) => !inScope.includes(node)).map(lineOf),
  };
  const skip = (node: ts.Node, reason: string): void =>
    void facts.skipped.push({ line: lineOf(node), reason });
  if (candidates.length === 0)
    return outdated || facts.skipped.length + facts.outOfScope.length > 0 ? facts : undefined;

  const helper = helperFor(file, context);
  const namer = new Namer(file, checker);
  for (const node of candidates) {
    const errors = (): string[] => analysis.rejectionsOf(node.expression).errors;
    const site =
      typeof helper === 'string'
        ? helper
        : (whyDetached(node, snapshot) ??
          whyReadByShape(node, snapshot) ??
          describeSite(node, errors, { snapshot, helper, namer, mayInline }));
    if (typeof site === 'string') skip(node, site);
    else if (site) facts.sites.push(site);
    else facts.outOfScope.push(lineOf(node));
  }
  if (typeof helper === 'string' || !facts.sites[0]) return facts;
  if (helper.warning) facts.warnings.push({ line: facts.sites[0].line, message: helper.warning });
  return { ...facts, helper: useOf(helper, file, alwaysUsesBraces(snapshot)) };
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
    return 'The file is a classic script, with no import, export or require, so it cannot import the helper, and a copy would be global.';
  }
  if (!options.awaitHelper) return generatedHelperFor(file, snapshot, options.awaitScope !== 'unhandled');
  const own = findOwnHelper(options.awaitHelper, snapshot);
  if (file.fileName === own.module || file.fileName === own.declaration.getSourceFile().fileName) {
    return 'The file holds the helper that `awaitHelper` names, so it cannot import it.';
  }
  return linkOwnHelper(own, options.awaitHelper, file, snapshot);
}
