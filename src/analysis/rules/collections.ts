// What a collection in a variable comes to hold: `list.push(x)`, `set.add(x)`, `table[key] = x`.

import { ts } from 'ts-morph';
import { BUILTINS } from '../../knowledge/builtins/table.js';
import { isListed } from '../lookup/outside-names.js';
import {
  accessedName,
  assignmentTo,
  callTo,
  hasModifier,
  isAccess,
  isFunction,
  outermost,
  passedTo,
  walk,
} from '../../syntax/nodes.js';
import { entersCollection, ITERATE, type Path } from '../model/path.js';
import { listOf, OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import type { Variable } from './variables.js';

const REORDERING = /^(?:shift|unshift|splice|sort|reverse|copyWithin)$/;

const references = new WeakMap<ts.Node, ts.Identifier[]>();

/** Every use of a variable within its own file. */
export function referencesTo(flow: Pick<Flow, 'lookup'>, node: Variable): ts.Identifier[] {
  let spelled = references.get(node);
  if (!spelled) {
    const name = node.name.getText();
    const found: ts.Identifier[] = (spelled = []);
    walk(ts.findAncestor(node, isFunction) ?? node.getSourceFile(), (each) => {
      const isUse = ts.isIdentifier(each) && each.text === name && each !== node.name;
      if (isUse && !(ts.isPropertyAccessExpression(each.parent) && each.parent.name === each))
        found.push(each);
    });
    references.set(node, spelled);
  }
  return spelled.filter((name) => flow.lookup.symbols.refersTo(name, node));
}

/** What is put into an array, set or table after it is made. Once it is handed on, that could be anything. */
export function askAdditions(flow: Flow, node: Variable, path: Path): void {
  const rest = path.slice(1);
  const uses = ts.isIdentifier(node.name) ? referencesTo(flow, node) : [];
  const added = uses.map((use) => additionsAt(flow, node, outermost(use)));
  for (const values of added) if (values) flow.ask(listOf(values), [ITERATE, ...rest]);
  const isReordered = uses.some(
    ({ parent }) => isAccess(parent) && REORDERING.test(accessedName(parent) ?? ''),
  );
  if (isReordered && path[0]?.kind === 'element' && path[0].index !== undefined)
    flow.follow(node, [ITERATE, ...rest]);
  const isNestedChange =
    entersCollection(rest) &&
    uses.some((use) => ts.isElementAccessExpression(use.parent) && isAccess(use.parent.parent));
  if (added.includes(undefined) || isNestedChange || hasModifier(node, ts.ModifierFlags.Export))
    flow.ask(OPAQUE, path);
}

/** The values that one use adds, or undefined if the collection escapes there. */
function additionsAt(flow: Flow, variable: Variable, use: ts.Node): readonly ts.Expression[] | undefined {
  const { parent } = use;
  if (isAccess(parent)) {
    if (parent.expression !== use) return [];
    const assignment = assignmentTo(parent);
    const method = callTo(parent);
    if (assignment) return [assignment.right];
    const name = accessedName(parent);
    const entry = BUILTINS[`Array#${name}`] ?? BUILTINS[`Set#${name}`] ?? BUILTINS[`Map#${name}`];
    return method && entry?.stores ? method.arguments : [];
  }
  const passed = passedTo(use);
  if (passed) {
    const callee = flow.lookup.symbols.spelledValue(passed.call.expression);
    const isApplied =
      isAccess(passed.call.expression) &&
      accessedName(passed.call.expression) === 'apply' &&
      passed.index === 1;
    return isApplied ||
      (callee && isListed(callee) && !/^Reflect\.|^Object\.(?:assign|define)/.test(callee.name))
      ? []
      : undefined;
  }
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? undefined : [];
  if (ts.isBinaryExpression(parent))
    return parent.left === use || parent.operatorToken.kind === ts.SyntaxKind.InKeyword ? [] : undefined;
  const onlyReads =
    ts.isForOfStatement(parent) ||
    ts.isForInStatement(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    // Whoever receives a local one names it, and additions under that name are found there.
    (ts.isReturnStatement(parent) &&
      ts.findAncestor(parent, isFunction) === ts.findAncestor(variable, isFunction));
  return onlyReads ? [] : undefined;
}
