// What a constant or absent argument says of its callee's branches: `load(name, false)` skips `if (required) throw …`.

import { ts } from 'ts-morph';
import { memoizeWeakly } from '../../maps.js';
import { parametersOf } from '../../syntax/function-shape.js';
import {
  calleeOf,
  hasBody,
  isAccess,
  isFunction,
  isGenerator,
  memberName,
  outermost,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import { conditionsAt } from '../../syntax/path-conditions.js';
import type { KnownArguments } from '../model/values.js';
import { constantAt, NOT_CONSTANT } from './constants.js';
import type { Lookup } from './lookup.js';

const { SyntaxKind } = ts;
/** Stands for any function. */
const CALLBACK = (): void => {};

/** A call of a function, with what is known of its arguments. */
export interface KnownCall {
  declaration: ts.FunctionLikeDeclaration;
  known: KnownArguments;
}

/** Undefined unless they decide something in the function that the call names, so that most calls share their answers. */
export function knownArgumentsOf(
  lookup: Lookup,
  call: ts.CallExpression,
  caller: KnownCall | undefined,
): KnownArguments | undefined {
  const declaration = call.arguments.some(ts.isSpreadElement) ? undefined : namedBy(lookup, calleeOf(call));
  const tested = declaration ? testedParametersOf(declaration) : [];
  const values = new Map<number, unknown>();
  for (const index of tested) {
    const given = call.arguments[index];
    const value = given ? argumentValue(lookup, unwrap(given), caller) : undefined;
    if (value !== NOT_CONSTANT) values.set(index, value);
  }
  if (!declaration || values.size === 0) return undefined;
  const spell = (_: string, value: unknown): unknown =>
    typeof value === 'object' ? value : `${typeof value} ${String(value)}`;
  const known = { key: JSON.stringify([...values], spell), values };
  return sitesOf(declaration).some((site) => isRuledOut(lookup, { declaration, known }, site))
    ? known
    : undefined;
}

/** Control cannot get to this node of the function in that call. */
export function isRuledOut(lookup: Lookup, call: KnownCall, site: ts.Node): boolean {
  return conditionsOf(site).some(({ test, holds }) => truthOf(lookup, test, call) === !holds);
}

const conditionsOf = memoizeWeakly(conditionsAt);

function namedBy({ symbols }: Lookup, callee: ts.Expression): ts.FunctionLikeDeclaration | undefined {
  const symbol =
    ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee) ? symbols.symbolAt(callee) : undefined;
  const [declaration] = symbol ? symbols.declarationsOf(symbol) : [];
  const held = declaration && ((declaration as ts.VariableDeclaration).initializer ?? declaration);
  return held && hasBody(held) && !isGenerator(held) && symbols.hasSource(held) ? held : undefined;
}

/** Where a function may fail or give a promise. */
const sitesOf = memoizeWeakly((declaration: ts.FunctionLikeDeclaration): ts.Node[] => {
  const sites: ts.Node[] = [];
  walk(declaration.body!, (node) => {
    if (ts.isThrowStatement(node) || ts.isCallOrNewExpression(node)) sites.push(node);
    return !isFunction(node);
  });
  return sites;
});

/** The positions of the parameters that a condition may read. */
const testedParametersOf = memoizeWeakly((declaration: ts.FunctionLikeDeclaration): number[] => {
  const sites = declaration.parameters.length > 0 ? sitesOf(declaration) : [];
  const tests = new Set(sites.flatMap(conditionsOf).map(({ test }) => test));
  const words = new Set([...tests].flatMap((test) => test.getText().match(/[\w$]+/g) ?? []));
  return parametersOf(declaration).flatMap(({ name }, index) =>
    name
      .getText()
      .match(/[\w$]+/g)
      ?.some((word) => words.has(word))
      ? index
      : [],
  );
});

/** A primitive, a function, or a fresh literal of which each member is such a value or `NOT_CONSTANT`. */
function argumentValue(lookup: Lookup, node: ts.Expression, caller: KnownCall | undefined): unknown {
  if (isFunction(node)) return CALLBACK;
  if (!ts.isObjectLiteralExpression(node)) return primitiveAt(lookup, node, caller);
  const members = node.properties.map((each) =>
    each.name && !ts.isComputedPropertyName(each.name) && !ts.isAccessor(each)
      ? [
          memberName(each.name),
          ts.isPropertyAssignment(each) ? primitiveAt(lookup, each.initializer, caller) : NOT_CONSTANT,
        ]
      : undefined,
  );
  const isPlain = members.every((member) => member && member[0] !== '__proto__');
  return isPlain ? Object.fromEntries(members as [string, unknown][]) : NOT_CONSTANT;
}

function primitiveAt(lookup: Lookup, node: ts.Expression, call: KnownCall | undefined): unknown {
  const value = valueAt(lookup, node, call);
  return typeof value === 'object' && value !== null ? NOT_CONSTANT : value;
}

function truthOf(lookup: Lookup, written: ts.Expression, call: KnownCall): boolean | undefined {
  const node = unwrap(written);
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const truth = truthOf(lookup, node.operand, call);
    return truth === undefined ? undefined : !truth;
  }
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.getText() : '';
  if (ts.isBinaryExpression(node) && /^(?:&&|\|\|)$/.test(operator)) {
    const sides = [node.left, node.right].map((side) => truthOf(lookup, side, call));
    const decisive = operator === '||';
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  const value =
    ts.isBinaryExpression(node) && /^[!=]==?$/.test(operator)
      ? compared(lookup, node, call)
      : valueAt(lookup, node, call);
  return value === NOT_CONSTANT ? undefined : !!value;
}

function compared(
  lookup: Lookup,
  { left, right, operatorToken }: ts.BinaryExpression,
  call: KnownCall,
): unknown {
  const [a, b] = [left, right].map((side) => valueAt(lookup, side, call));
  const operator = operatorToken.getText();
  const isNullish = (value: unknown): boolean => value === undefined || value === null;
  const isObject = (value: unknown): boolean => Object(value) === value;
  if (a === NOT_CONSTANT || b === NOT_CONSTANT || (isObject(a) && isObject(b))) return NOT_CONSTANT;
  const isLoose = operator.length === 2;
  if (isLoose && typeof a !== typeof b && !isNullish(a) && !isNullish(b)) return NOT_CONSTANT;
  return (a === b || (isLoose && isNullish(a) && isNullish(b))) === operator.startsWith('=');
}

function valueAt(lookup: Lookup, written: ts.Expression, call: KnownCall | undefined): unknown {
  const node = unwrap(written);
  if (ts.isTypeOfExpression(node)) {
    const value = valueAt(lookup, node.expression, call);
    return value === NOT_CONSTANT ? value : typeof value;
  }
  if (ts.isPropertyAccessExpression(node)) {
    const object =
      ts.isIdentifier(node.expression) && call ? parameterValue(lookup, node.expression, call) : NOT_CONSTANT;
    return (object === undefined || object === null) && node.questionDotToken
      ? undefined
      : memberOf(object, node.name.text);
  }
  const given = ts.isIdentifier(node) && call ? parameterValue(lookup, node, call) : NOT_CONSTANT;
  const value = given === NOT_CONSTANT ? constantAt(lookup.symbols, node) : given;
  return given === NOT_CONSTANT && typeof value === 'object' && value !== null ? NOT_CONSTANT : value;
}

function memberOf(object: unknown, name: string | undefined): unknown {
  if (typeof object !== 'object' || object === null || name === undefined || name in Object.prototype)
    return NOT_CONSTANT;
  return (object as Record<string, unknown>)[name];
}

/** `flag`, or the `strict` of `{ strict = true }`, where nothing in the function can have changed it. */
function parameterValue(lookup: Lookup, name: ts.Identifier, { declaration, known }: KnownCall): unknown {
  const declarations = lookup.symbols.symbolAt(name)?.declarations;
  const binding = declarations?.length === 1 ? declarations[0]! : undefined;
  if (!binding || !(ts.isParameter(binding) || ts.isBindingElement(binding)) || binding.dotDotDotToken)
    return NOT_CONSTANT;
  const parameter = ts.isParameter(binding) ? binding : binding.parent.parent;
  const index = parametersOf(declaration).indexOf(parameter as ts.ParameterDeclaration);
  const changes = changesIn(declaration);
  if (!known.values.has(index) || changes.has('arguments') || changes.get(name.text) === 'assigned')
    return NOT_CONSTANT;
  const orDefault = (value: unknown, { initializer }: { initializer?: ts.Expression }): unknown =>
    value === undefined && initializer ? argumentValue(lookup, unwrap(initializer), undefined) : value;
  const whole = orDefault(known.values.get(index), parameter);
  const isMember = ts.isBindingElement(binding) && ts.isObjectBindingPattern(binding.parent);
  const key =
    isMember && !ts.isComputedPropertyName(binding.propertyName ?? binding.name)
      ? memberName(binding.propertyName ?? binding.name)
      : undefined;
  const value = binding === parameter ? whole : orDefault(memberOf(whole, key), binding);
  return typeof value === 'object' && value !== null && changes.has(name.text) ? NOT_CONSTANT : value;
}

/** By name: `assigned` may hold another value, and the object in one that is `shared` may have been changed. */
const changesIn = memoizeWeakly(
  (declaration: ts.FunctionLikeDeclaration): Map<string, 'assigned' | 'shared'> => {
    const changes = new Map<string, 'assigned' | 'shared'>();
    walk(declaration, (node) => {
      if (!ts.isIdentifier(node)) return;
      if (node.text === 'eval') changes.set('arguments', 'assigned');
      const whole = outermost(node);
      const { parent } = whole;
      const isName =
        (parent as ts.NamedDeclaration).name === whole && !ts.isShorthandPropertyAssignment(parent);
      if (isName || changes.get(node.text) === 'assigned') return;
      if (node.text === 'arguments' || isWritten(whole)) changes.set(node.text, 'assigned');
      else if (!onlyReads(whole)) changes.set(node.text, 'shared');
    });
    return changes;
  },
);

function isWritten(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isPostfixUnaryExpression(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return /^(?:\+\+|--)/.test(parent.getText());
  const isInPattern = [
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isObjectLiteralElement,
    ts.isSpreadElement,
  ];
  return isInPattern.some((is) => is(parent)) && isWritten(outermost(parent));
}

/** `options.strict`, `!options` and `options && …`, but not a method's call, which gets the object as `this`. */
function onlyReads(node: ts.Node): boolean {
  const { parent } = node;
  if (isAccess(parent)) {
    const user = outermost(parent).parent;
    const isCalled =
      (ts.isCallExpression(user) && user.expression === outermost(parent)) ||
      ts.isTaggedTemplateExpression(user);
    return !isWritten(outermost(parent)) && !isCalled;
  }
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    return /^[!=]==?$/.test(operator) || (parent.left === node && operator === '&&');
  }
  return ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent);
}
