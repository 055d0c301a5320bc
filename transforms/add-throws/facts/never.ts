// Where a proven `@throws {never}` is worth its line.

import { ts } from 'ts-morph';
import type { FunctionReport } from '../../../src/analysis/index.js';
import {
  dottedName,
  hasBody,
  isAccess,
  isAssignment,
  isFunction,
  outermost,
  passedTo,
  walk,
} from '../../../src/syntax/nodes.js';

const ELEMENT_MAKERS = ['createElement', 'React.createElement', 'h'];

/** Nothing comes out of it but its known errors. */
export const isSealed = ({ complete, passed }: FunctionReport): boolean => complete && passed.length === 0;

/** It cannot fail, and saying so would not mislead or clutter. */
export function deservesNever(report: FunctionReport): boolean {
  const { declaration, implementation } = report;
  return (
    isSealed(report) &&
    report.errors.length === 0 &&
    !isEmpty(implementation) &&
    !isLocal(declaration) &&
    !ts.findAncestor(declaration, isArgument) &&
    !rendersComponents(implementation) &&
    !report.isPlaceholder() &&
    report.replacementsCannotFail() &&
    !report.returnsFallible()
  );
}

const isEmpty = (node: ts.Node): boolean =>
  hasBody(node) && ts.isBlock(node.body!) && node.body.statements.length === 0;

const isArgument = (node: ts.Node): boolean =>
  ts.isJsxAttribute(node) || (ts.isExpression(node) && !!passedTo(node));

/** Its callers are all in sight. A member can be called from afar, wherever its class or object is made. */
function isLocal(declaration: ts.Node): boolean {
  const slot = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
  const isMember =
    ts.isClassElement(slot) || ts.isObjectLiteralElement(slot) || (isAssignment(slot) && isAccess(slot.left));
  return !isMember && !!ts.findAncestor(declaration.parent, isFunction);
}

/** `<Profile />` runs nothing yet, but a reader would take `never` to cover it. */
function rendersComponents(implementation: ts.Node): boolean {
  const isComponent = (name: ts.Node | undefined): boolean =>
    !!name && /^[A-Z]|\./.test(name.getText()) && !/Fragment$|^['"`]/.test(name.getText());
  let renders = false;
  walk(implementation, (node) => {
    const makesElement =
      ts.isCallExpression(node) && ELEMENT_MAKERS.includes(dottedName(node.expression) ?? '');
    renders ||= ts.isJsxOpeningLikeElement(node)
      ? isComponent(node.tagName)
      : makesElement && isComponent(node.arguments[0]);
    return !renders;
  });
  return renders;
}
