// Follows an emitter forwards to all that is done with it, to see whether anything listens for one of its events.

import { ts } from 'ts-morph';
import { functionIn, referencesTo } from '../../analysis/index.js';
import { CHAINED_METHODS, CONSUMING_METHODS } from '../../knowledge/emitters.js';
import { addTo, memoizeWeakly } from '../../maps.js';
import { parametersOf } from '../../syntax/function-shape.js';
import {
  accessedName,
  assignmentTo,
  calleeOf,
  callTo,
  declaredName,
  dottedName,
  hasModifier,
  isAccess,
  isAssignment,
  literalKey,
  outermost,
  passedTo,
  scopeOf,
  walk,
  type Access,
} from '../../syntax/nodes.js';
import { calledName } from '../calls.js';
import type { Tools } from '../tools.js';

const LISTENS = /^(?:on|once|add(?:Event)?Listener|prepend(?:Once)?Listener)$/;
const IGNORES_RESULT =
  /^(?:on|once|createServer|handleUpgrade|forEach|set[A-Z]\w+|Promise|get|post|put|patch|delete|use)$/;
const MAX_USES = 3000;

/** `perhaps`: it gets to code that cannot be seen. */
export type Heard = 'yes' | 'no' | 'perhaps';

export interface Listening {
  event: string;
  /** Further methods that give the emitter back. */
  chained?: readonly string[];
}

type NextUses = readonly ts.Node[] | Heard;

/** `start` is an expression, or the parameter that the emitter arrives in. */
export function hasListener(tools: Tools, start: ts.Node, listening: Listening): Heard {
  const uses = new Set<ts.Node>(ts.isParameter(start) ? [] : [start]);
  let heard: Heard = 'no';
  const take = (next: NextUses): void => {
    if (typeof next !== 'string') for (const each of next) uses.add(each);
    else if (next !== 'no' && heard !== 'yes') heard = next;
  };
  if (ts.isParameter(start)) take(usesOfVariable(tools, start));
  for (const use of uses) {
    if (uses.size > MAX_USES) return 'perhaps';
    take(usesAfter(tools, outermost(use), listening));
  }
  return heard;
}

function usesAfter(tools: Tools, node: ts.Node, listening: Listening): NextUses {
  const { parent } = node;
  if (isAccess(parent)) return parent.expression === node ? afterMember(parent, listening) : 'no';
  if (ts.isVariableDeclaration(parent))
    return ts.isIdentifier(parent.name) ? usesOfVariable(tools, parent) : 'no';
  if (isAssignment(parent)) return parent.left === node ? 'no' : afterAssignment(tools, parent);
  if (ts.isPropertyDeclaration(parent)) return usesOfMember(tools, declaredName(parent));
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const holder = outermost(parent.parent).parent;
    const isKept = isAssignment(holder) || ts.isExportAssignment(holder) || ts.isVariableDeclaration(holder);
    return isKept ? usesOfMember(tools, declaredName(parent)) : 'perhaps';
  }
  if (ts.isExportSpecifier(parent)) return usesOfMember(tools, parent.name.text);
  if (ts.isExportAssignment(parent)) return usesOfModule(tools, node.getSourceFile());
  if (ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) return usesOfVariable(tools, parent);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const runner = passedTo(scopeOf(node))?.call;
    if (runner) return IGNORES_RESULT.test(calledName(runner)) ? 'no' : 'perhaps';
    const calls = tools.tracer.callsTo(scopeOf(node));
    return calls.length > 0 ? calls : 'perhaps';
  }
  if (ts.isCallOrNewExpression(parent)) return afterPassing(tools, node);
  if (ts.isAwaitExpression(parent) || ts.isConditionalExpression(parent)) return [parent];
  if (ts.isBinaryExpression(parent))
    return /^(?:\|\||\?\?|&&|,)$/.test(parent.operatorToken.getText()) ? [parent] : 'no';
  const isOnlyRead = [
    ts.isExpressionStatement,
    ts.isIfStatement,
    ts.isPrefixUnaryExpression,
    ts.isVoidExpression,
    ts.isTypeOfExpression,
    ts.isDeleteExpression,
  ];
  return isOnlyRead.some((is) => is(parent)) ? 'no' : 'perhaps';
}

function afterMember(access: Access, { event, chained = [] }: Listening): NextUses {
  const name = accessedName(access) ?? '';
  const call = callTo(access);
  if (!call)
    return name === `on${event}` && assignmentTo(access) ? 'yes' : LISTENS.test(name) ? 'perhaps' : 'no';
  if (CONSUMING_METHODS.has(name) || name === 'then') return 'perhaps';
  const heard = LISTENS.test(name) && call.arguments[0] ? literalKey(call.arguments[0]) : '';
  if (heard === event || heard === undefined) return heard ? 'yes' : 'perhaps';
  return CHAINED_METHODS.has(name) || chained.includes(name) ? [call] : 'no';
}

function afterAssignment(tools: Tools, assignment: ts.BinaryExpression): NextUses {
  const { left } = assignment;
  const variable = ts.isIdentifier(left) ? tools.lookup.symbols.symbolAt(left)?.valueDeclaration : undefined;
  const uses =
    dottedName(left) === 'module.exports'
      ? usesOfModule(tools, left.getSourceFile())
      : ts.isPropertyAccessExpression(left)
        ? usesOfMember(tools, left.name.text)
        : variable && ts.isVariableDeclaration(variable)
          ? usesOfVariable(tools, variable)
          : 'perhaps';
  return typeof uses === 'string' ? uses : [assignment, ...uses];
}

/** `source.pipe(emitter)` gives it back, and adds a listener that only throws the error again. */
function afterPassing(tools: Tools, node: ts.Node): NextUses {
  const { call, index } = passedTo(node) ?? {};
  if (!call) return 'perhaps';
  if (calledName(call) === 'pipe') return [call];
  const parameters = tools.tracer
    .sources(calleeOf(call))
    .map((callee) => functionIn(callee) && parametersOf(functionIn(callee)!)[index!]);
  const uses = parameters.map((each) =>
    each && !each.dotDotDotToken ? usesOfVariable(tools, each) : 'perhaps',
  );
  return uses.length > 0 && !uses.includes('perhaps') ? (uses as ts.Node[][]).flat() : 'perhaps';
}

function usesOfVariable(
  tools: Tools,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement | ts.ImportSpecifier,
): ts.Node[] | 'perhaps' {
  if (!ts.isIdentifier(variable.name)) return 'perhaps';
  const local = referencesTo(tools, variable as ts.VariableDeclaration);
  const isExported = ts.isVariableDeclaration(variable) && hasModifier(variable, ts.ModifierFlags.Export);
  return isExported ? [...local, ...usesOfMember(tools, variable.name.text)] : local;
}

/** By name alone, which can only find more listeners than there are. */
function usesOfMember({ modules, tracer }: Tools, name = ''): ts.Node[] {
  // Tells the cache that the answer rests on the whole project.
  tracer.runs.callsOf(name);
  return modules.production().flatMap((file) => (file.text.includes(name) && readsIn(file).get(name)) || []);
}

const readsIn = memoizeWeakly((file: ts.SourceFile): Map<string, ts.Node[]> => {
  const reads = new Map<string, ts.Node[]>();
  walk(file, (node) => {
    if (ts.isPropertyAccessExpression(node)) addTo(reads, node.name.text, node);
    else if (ts.isImportSpecifier(node) || ts.isBindingElement(node))
      addTo(reads, (node.propertyName ?? node.name).getText(), node.name);
  });
  return reads;
});

/** What each importer does with a module's default export. */
function usesOfModule(tools: Tools, file: ts.SourceFile): NextUses {
  tools.tracer.runs.callsOf('require');
  const uses = tools.modules.importsOf(file).map(({ parent }) => {
    if (!ts.isImportDeclaration(parent)) return ts.isCallExpression(parent) ? [parent] : 'perhaps';
    return parent.importClause?.name ? referencesTo(tools, parent.importClause as never) : [];
  });
  return uses.includes('perhaps') ? 'perhaps' : (uses as ts.Node[][]).flat();
}
