// The functions of a file that other files can call, for `tagScope: exported`.

import { ts } from 'ts-morph';
import { memoizeWeakly } from '../../../src/maps.js';
import { ownNodes, returnedExpressions } from '../../../src/syntax/function-shape.js';
import {
  declaredName,
  dottedName,
  hasBody,
  hasModifier,
  isAccess,
  isAssignment,
  unwrap,
  walk,
} from '../../../src/syntax/nodes.js';

export function isExposed(declaration: ts.Node): boolean {
  return exposedIn(declaration.getSourceFile()).has(declaration);
}

/** Goes by names: taking a namesake for exposed costs only a tag. */
const exposedIn = memoizeWeakly((file: ts.SourceFile): ReadonlySet<ts.Node> => {
  const byName = new Map<string, ts.Node[]>();
  const declare = (name: string | undefined, node: ts.Node): unknown =>
    name && byName.set(name, [...(byName.get(name) ?? []), node]);
  walk(file, (node) => {
    if (isAssignment(node)) declare(dottedName(node.left)?.split('.')[0], node.right);
    else if (isDeclaration(node)) declare(declaredName(node), node);
  });

  const isScript = !ts.isExternalModule(file) && !/\b(?:require\(|exports\b)/.test(file.text);
  const exposed = new Set<ts.Node>([
    ...file.statements.filter((statement) => isScript || isExport(statement)),
    ...['module', 'exports', 'window', 'globalThis'].flatMap((name) => byName.get(name) ?? []),
  ]);
  for (const node of exposed) {
    const name = ts.isIdentifier(node) ? node.text : isDeclaration(node) ? declaredName(node) : undefined;
    for (const part of [...(byName.get(name ?? '') ?? []), ...partsOf(node)]) exposed.add(part);
  }
  return exposed;
});

const isDeclaration = (node: ts.Node): boolean =>
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isInterfaceDeclaration(node);

const isExport = (statement: ts.Statement): boolean =>
  ts.isExportAssignment(statement) ||
  ts.isExportDeclaration(statement) ||
  (ts.canHaveModifiers(statement) &&
    !!ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword));

/** What whoever holds `node` can get at. */
function partsOf(node: ts.Node): readonly ts.Node[] {
  if (hasBody(node)) {
    const fields = ownNodes(node, isAssignment).filter(
      ({ left }) => isAccess(left) && /^this\.[^.#]+$/.test(dottedName(left) ?? ''),
    );
    // What a function returns from a call is not the callee.
    const returned = returnedExpressions(node).filter((each) => !ts.isCallExpression(unwrap(each)));
    return [...returned.filter(mayHoldFunction), ...fields.map(({ right }) => right).filter(mayHoldFunction)];
  }
  if (ts.isCallExpression(node)) return [...node.arguments.filter(mayHoldFunction), ...resultsOf(node)];
  if (ts.isNewExpression(node) || isAccess(node)) return [node.expression];
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isModuleBlock(node)) return node.statements.filter(isExport);
  const children: ts.Node[] = [];
  ts.forEachChild(
    node,
    (child) =>
      void (
        isPrivate(child) ||
        ((node as ts.NamedDeclaration).name === child && ts.isClassElement(node)) ||
        children.push(child)
      ),
  );
  return children;
}

function mayHoldFunction(written: ts.Expression): boolean {
  const node = unwrap(written);
  return (
    ts.isIdentifier(node) ||
    hasBody(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isClassExpression(node)
  );
}

/** `export const store = createStore()` exposes what that returns, and not `createStore`. */
function resultsOf(call: ts.CallExpression): readonly ts.Node[] {
  const callee = unwrap(call.expression);
  const named = call
    .getSourceFile()
    .statements.filter(ts.isFunctionDeclaration)
    .find(({ name }) => name?.text === dottedName(callee));
  const factory = hasBody(callee) ? callee : named;
  return factory ? returnedExpressions(factory).filter(mayHoldFunction) : [];
}

const isPrivate = (node: ts.Node): boolean =>
  ts.isClassElement(node) &&
  (hasModifier(node, ts.ModifierFlags.Private) || (!!node.name && ts.isPrivateIdentifier(node.name)));
