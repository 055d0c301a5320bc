import { ts } from 'ts-morph';
import { findFirst } from '../../../src/edits/compiler-nodes.js';
import {
  calleeOf,
  dottedName,
  isFunction,
  isInvocationNode,
  isStatic,
  walk,
} from '../../../src/syntax/nodes.js';
import { importBindingsIn, resolveAlias } from './value-names.js';

const HARMLESS_CALL =
  /^(?:Symbol(?:\.for)?|Object\.(?:freeze|keys|values|entries)|(?:Weak)?(?:Map|Set)|RegExp)$/;

/**
 * Whether using a value from `module` would make `file` run code that it did not run before. The compiler drops an
 * import that only gives types, so this can happen without any change to the imports.
 */
export function loadsWithEffects(
  module: ts.Symbol | undefined,
  file: ts.SourceFile,
  program: ts.Program,
): boolean {
  const checker = program.getTypeChecker();
  if (!module) return true;
  if (isLoaded(module, file, program)) return false;

  const modules = new Set<ts.Symbol | undefined>([module]);
  for (const next of modules) {
    const tree = next?.declarations?.find(ts.isSourceFile);
    // A cycle back to the file changes the order in which modules start.
    if (!tree || tree.isDeclarationFile || tree === file || runsCodeOnLoad(tree)) return true;
    for (const specifier of valueImportsOf(tree)) modules.add(checker.getSymbolAtLocation(specifier));
  }
  return false;
}

function isLoaded(module: ts.Symbol, file: ts.SourceFile, program: ts.Program): boolean {
  const checker = program.getTypeChecker();
  const statements = valueImportsOf(file)
    .filter((specifier) => checker.getSymbolAtLocation(specifier) === module)
    .map((specifier) => specifier.parent);
  const isAlwaysKept = (statement: ts.Node): boolean =>
    ts.isImportDeclaration(statement) &&
    (!statement.importClause || !!program.getCompilerOptions().verbatimModuleSyntax);
  if (statements.some(isAlwaysKept)) return true;

  const names = new Set(
    importBindingsIn(file)
      .filter((binding) => statements.some(({ pos, end }) => pos <= binding.pos && binding.end <= end))
      .map((binding) => binding.name?.text),
  );
  let isUsed = false;
  walk(file, (node) => {
    if (isUsed || ts.isImportDeclaration(node) || ts.isPartOfTypeNode(node)) return false;
    if (!ts.isIdentifier(node) || !names.has(node.text)) return true;
    const symbol = checker.getSymbolAtLocation(node);
    const isImport = symbol?.declarations?.some((binding) =>
      ts.findAncestor(binding, ts.isImportDeclaration),
    );
    isUsed = !!symbol && !!isImport && (resolveAlias(symbol, checker).flags & ts.SymbolFlags.Value) !== 0;
    return false;
  });
  return isUsed;
}

function valueImportsOf(file: ts.SourceFile): ts.Expression[] {
  return file.statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement))
      return statement.importClause?.isTypeOnly ? [] : [statement.moduleSpecifier];
    if (ts.isExportDeclaration(statement))
      return statement.isTypeOnly ? [] : (statement.moduleSpecifier ?? []);
    if (!ts.isImportEqualsDeclaration(statement) || statement.isTypeOnly) return [];
    return ts.isExternalModuleReference(statement.moduleReference)
      ? [statement.moduleReference.expression]
      : [];
  });
}

function runsCodeOnLoad(file: ts.SourceFile): boolean {
  const runsNow = (node: ts.Node): boolean =>
    !isFunction(node) && !(ts.isPropertyDeclaration(node) && !isStatic(node));
  return !!findFirst(file, hasEffect, runsNow);
}

function hasEffect(node: ts.Node): boolean {
  if (isInvocationNode(node)) return !HARMLESS_CALL.test(dottedName(calleeOf(node)) ?? '');
  if (ts.isExpressionStatement(node)) return !ts.isStringLiteral(node.expression);
  return ts.isThrowStatement(node) || ts.isAwaitExpression(node) || ts.isDecorator(node);
}
