// The ways in which code affects what it uses, against the usual direction.

import { ts } from 'ts-morph';
import { isWritten } from '../../syntax/internals.js';
import { findAll } from '../../edits/compiler-nodes.js';
import { isJavaScript } from '../../files/paths.js';
import { encloses } from '../../syntax/nodes.js';
import { isSpecifier, type Fragment } from './fragments.js';

/** The fragments that this one may hand a value to. `offering` gives those that offer a name. */
export function fragmentsGivenValuesBy(
  { file, node }: Fragment,
  offering: (name: string) => Fragment[],
  program: ts.Program,
): Fragment[] {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || isSpecifier(node)) return [];
  const checker = program.getTypeChecker();
  // An earlier text has no checker, and in JavaScript the analysis knows more than the checker does.
  const isTyped = !isJavaScript(file) && program.getSourceFile(file) === node.getSourceFile();
  const identifiers = findAll(node, ts.isMemberName).filter(
    (name) =>
      offering(name.text.replace('#', '')).length > 0 && !(isTyped && staysWithin(name, node, program)),
  );
  const namesOf = (test: (name: ts.MemberName) => boolean): Set<string> =>
    new Set(identifiers.filter(test).map(({ text }) => text.replace('#', '')));
  const [written, called] = [namesOf(isWritten), namesOf(isCalledMember)];
  return [...namesOf(() => true)].flatMap((name) =>
    offering(name).filter(
      (other) =>
        dependsOnCallers(other, checker) ||
        (other.file === file && (written.has(name) || holdsState(other.node, name))) ||
        (called.has(name) && storesFunction(other.node, name)),
    ),
  );
}

/** Whether a name is sure to mean no other fragment: it is a local variable, or a member of a string, a number or a plain array. */
function staysWithin(name: ts.MemberName, fragment: ts.Node, program: ts.Program): boolean {
  const checker = program.getTypeChecker();
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) {
    if (isWritten(parent)) return false;
    const type = checker.getTypeAtLocation(parent.expression);
    const isBuiltIn =
      checker.isArrayType(type) || !!(type.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike));
    const declarations = isBuiltIn ? checker.getSymbolAtLocation(name)?.declarations : undefined;
    return !!declarations?.every((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  }
  const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
  const isVariable =
    !!declaration &&
    (ts.isVariableDeclaration(declaration) ||
      ts.isParameter(declaration) ||
      ts.isBindingElement(declaration));
  const owner = isVariable && !ts.isBindingElement(parent) && ts.findAncestor(declaration, ts.isFunctionLike);
  return (
    !!owner &&
    !ts.isConstructorDeclaration(owner) &&
    owner.getSourceFile() === fragment.getSourceFile() &&
    encloses(fragment, owner)
  );
}

/** An untyped parameter, a Vue ref or `this` holds what the callers pass, and a mixin extends it. */
function dependsOnCallers({ file, node }: Fragment, checker: ts.TypeChecker): boolean {
  const isUntyped = ({ type }: ts.ParameterDeclaration): boolean =>
    !type || !!(checker.getTypeFromTypeNode(type).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  const isCallback = ({ parent }: ts.ParameterDeclaration): boolean =>
    ts.isCallOrNewExpression(parent.parent) || ts.isJsxExpression(parent.parent);
  return (
    isJavaScript(file) ||
    (/Ref\b/.test(node.getText()) && /\.value\b/.test(node.getText())) ||
    (!ts.isClassElement(node) && /\bfunction\b[^]*\bthis\b/.test(node.getText())) ||
    findAll(node, ts.isClassLike).some((each) => each !== node) ||
    findAll(node, ts.isParameter).some((each) => isUntyped(each) && !isCallback(each))
  );
}

/** `let current` and `const hooks = []`, which any use may fill, call or hand on. */
function holdsState(statement: ts.Node, name: string): boolean {
  if (!ts.isVariableStatement(statement)) return false;
  const { declarations, flags } = statement.declarationList;
  const isFixed = (value: ts.Node | undefined): boolean =>
    !!value && !!(flags & ts.NodeFlags.Const) && (ts.isFunctionLike(value) || ts.isLiteralExpression(value));
  return declarations.some((each) => each.name.getText().includes(name) && !isFixed(each.initializer));
}

/** `box.fail = reject` and `{ fail: reject }`: the calls of `fail` say what that promise rejects with. */
function storesFunction(node: ts.Node, name: string): boolean {
  return findAll(node, ts.isMemberName).some(({ text, parent }) => {
    if (text.replace('#', '') !== name) return false;
    if (ts.isShorthandPropertyAssignment(parent)) return true;
    const value = ts.isPropertyAssignment(parent)
      ? parent.initializer
      : isWritten(parent) && (parent.parent as ts.BinaryExpression).right;
    return !!value && !ts.isFunctionLike(value) && !ts.isLiteralExpression(value);
  });
}

function isCalledMember(name: ts.MemberName): boolean {
  const { parent } = name;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== name) return false;
  const callee = ts.isNonNullExpression(parent.parent) ? parent.parent : parent;
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
}
