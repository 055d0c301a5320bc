// What a package's functions can change after it has loaded.
//
// Between two calls that are looked at, the project may make any number of others. So a variable or property that
// some function assigns is not trusted to hold what was last seen in it: `if (this.closed) throw …` always counts.

import { ts } from 'ts-morph';
import { addTo } from '../../maps.js';
import { callTo, dottedName, isAccess, isFunction, outermost, passedTo, unwrap } from '../../syntax/nodes.js';
import { ANYTHING, BOOLEAN, joinOver, NOTHING, NUMBER, STRING, UNDEFINED, type Atoms } from './atoms.js';
import type { Bindings } from './bindings.js';
import type { Slot } from './heap.js';

const { SyntaxKind } = ts;
const ADDS_TO_RECEIVER = /^(?:push|unshift|splice|pop|shift|set|add|delete|clear)$/;
/** `Object.assign(settings, given)`, and the helpers that packages write in its place. */
const COPIES_INTO_FIRST = /assign|merge|extend|defaults|mixin|copy/i;

export interface LateWrite {
  target: ts.Node;
  /** What it may store, judged by its syntax. */
  stores: Atoms;
  /** It stores the same thing each time, as in `codec.parse = parse`. */
  isDefinition: boolean;
}

export class LateWrites {
  readonly properties = new Map<string, LateWrite[]>();
  /** Properties that hold a collection which some function adds to. */
  readonly grown = new Set<string>();

  constructor(private readonly bindings: Bindings) {}

  record(node: ts.Node): void {
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.kind;
      const storesRight =
        operator === SyntaxKind.EqualsToken || ts.tokenToString(operator)!.match(/^[|&?]{2}=/);
      const computed = operator === SyntaxKind.PlusEqualsToken ? [...STRING, ...NUMBER] : NUMBER;
      this.recordTarget(
        node.left,
        storesRight ? shapeOf(node.right) : computed,
        storesRight ? node.right : undefined,
      );
    } else if (ts.isDeleteExpression(node)) this.recordTarget(node.expression, UNDEFINED);
    else if (ts.isCallExpression(node)) {
      const callee = node.expression;
      const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : (callee as ts.Identifier).text;
      if (ts.isPropertyAccessExpression(callee) && ADDS_TO_RECEIVER.test(name))
        this.recordGrowth(callee.expression);
      else if (node.arguments.length > 1 && COPIES_INTO_FIRST.test(name ?? ''))
        this.recordGrowth(node.arguments[0]!);
    } else {
      const { operator, operand } = node as ts.PrefixUnaryExpression;
      if (operator === SyntaxKind.PlusPlusToken || operator === SyntaxKind.MinusMinusToken)
        this.recordTarget(operand, NUMBER);
    }
  }

  private recordTarget(written: ts.Expression, stores: Atoms, value?: ts.Expression): void {
    const target = unwrap(written);
    const write = (): LateWrite => ({ target, stores, isDefinition: !!value && this.isFixed(value) });
    if (ts.isIdentifier(target)) {
      const variable = this.bindings.variableAt(target);
      if (!variable) return;
      variable.isAssigned = true;
      const writer = containerOf(target);
      if (writer === variable.owner) return;
      variable.isShared = true;
      // Compilers' helpers replace themselves on first use with something that does the same.
      if (writer !== variable.declaration && repeatableAround(target, variable.owner))
        variable.lateWrites.push(write());
    } else if (ts.isPropertyAccessExpression(target)) {
      const isWiring = /^(?:constructor|prototype|__proto__|exports)$/.test(target.name.text);
      if (!isWiring && this.isLate(target.expression)) addTo(this.properties, target.name.text, write());
    } else if (ts.isElementAccessExpression(target)) {
      const key = dottedName(target.argumentExpression)?.split('.').at(-1);
      // `this[kState] = …` is taken for a write to any property whose key is a symbol.
      if (key && target.expression.kind === SyntaxKind.ThisKeyword && this.isLate(target.expression))
        addTo(this.properties, SYMBOL_KEYS, write());
      this.recordGrowth(target.expression);
    } else if (ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target)) {
      for (const part of ts.isArrayLiteralExpression(target) ? target.elements : target.properties) {
        const inner = ts.isPropertyAssignment(part) ? part.initializer : (part as ts.SpreadElement);
        const name = ts.isShorthandPropertyAssignment(part) ? part.name : inner;
        this.recordTarget(
          ts.isSpreadElement(name) || ts.isSpreadAssignment(name) ? name.expression : name,
          ANYTHING,
        );
      }
    }
  }

  private recordGrowth(written: ts.Expression): void {
    const holder = unwrap(written);
    const variable = ts.isIdentifier(holder) ? this.bindings.variableAt(holder) : undefined;
    if (variable && repeatableAround(holder, variable.owner)) variable.isGrown = true;
    if (
      ts.isPropertyAccessExpression(holder) &&
      holder.name.text !== 'prototype' &&
      this.isLate(holder.expression)
    )
      this.grown.add(holder.name.text);
  }

  /** The object may be an old one, not one that the code at hand is still setting up. */
  private isLate(written: ts.Expression): boolean {
    const object = unwrap(written);
    const writer = repeatableAround(object);
    if (!writer || /(?:^|\.)prototype$/.test(dottedName(object) ?? '')) return false;
    const variable = this.bindings.variableAt(object);
    if (variable?.owner !== writer) return true;
    if (/^_?this\d*$/.test(variable.name)) return !isConstructor(writer);
    if (/^(?:module|exports)\d*$/.test(variable.name)) return false;
    const { declaration } = variable;
    const made = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
    return !made || !isFresh(made);
  }

  private isFixed(written: ts.Expression): boolean {
    const value = unwrap(written);
    if (isFunction(value) || ts.isClassExpression(value)) return true;
    const variable = this.bindings.variableAt(value);
    if (variable)
      return !variable.isAssigned && !!variable.declaration && !ts.isParameter(variable.declaration);
    // What a bundle's lazy start-up function assigns: `init = once(() => { table = … })`.
    const writer = containerOf(value);
    return (
      isFunction(writer) && writer.parameters.length === 0 && !ts.isClassElement(writer) && isFresh(value)
    );
  }
}

/** The entry for all properties whose key is a symbol. */
export const SYMBOL_KEYS = '\0';

/** What calls that were not seen may have put in a slot. */
export function storedBy(writes: readonly LateWrite[], slot: Slot | undefined): Atoms {
  return joinOver(writes, ({ target, stores, isDefinition }) =>
    isDefinition && slot?.writer === target ? NOTHING : stores,
  );
}

function containerOf(node: ts.Node): ts.Node {
  return ts.findAncestor(
    node.parent,
    (each) =>
      isFunction(each) ||
      ts.isSourceFile(each) ||
      ts.isPropertyDeclaration(each) ||
      ts.isClassStaticBlockDeclaration(each),
  )!;
}

/** The nearest function around a node, below `limit`, that is not simply run where it is written. */
function repeatableAround(node: ts.Node, limit?: ts.Node): ts.Node | undefined {
  for (let each = containerOf(node); each !== limit && !ts.isSourceFile(each); each = containerOf(each)) {
    if (isFunction(each) && !runsAtOnce(each)) return each;
  }
  return undefined;
}

/** `(function () { … })()`, `(function () { … }).call(this)`, and the factory that a UMD wrapper is given. */
function runsAtOnce(node: ts.Node): boolean {
  if (!ts.isExpression(node)) return false;
  const { parent } = outermost(node);
  const receiver = passedTo(node)?.call.expression;
  return (
    !!callTo(node) || (isAccess(parent) && !!callTo(parent)) || (!!receiver && isFunction(unwrap(receiver)))
  );
}

function isConstructor(node: ts.Node): boolean {
  if (ts.isConstructorDeclaration(node)) return true;
  const named = (node as ts.FunctionExpression).name ?? (node.parent as ts.VariableDeclaration).name;
  return !ts.isMethodDeclaration(node) && !!named && ts.isIdentifier(named) && /^[A-Z]/.test(named.text);
}

function isFresh(written: ts.Node): boolean {
  const node = unwrap(written as ts.Expression);
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    isFunction(node) ||
    ts.isClassLike(node) ||
    (ts.isCallExpression(node) && dottedName(node.expression) === 'Object.create')
  );
}

function shapeOf(written: ts.Expression): Atoms {
  const node = unwrap(written);
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return STRING;
  if (ts.isNumericLiteral(node)) return NUMBER;
  if (node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword) return BOOLEAN;
  if (node.kind === SyntaxKind.NullKeyword) return [null];
  if (ts.isVoidExpression(node) || dottedName(node) === 'undefined') return UNDEFINED;
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === SyntaxKind.ExclamationToken ? BOOLEAN : NUMBER;
  if (!ts.isBinaryExpression(node)) return ANYTHING;
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  if (operator === '=' || operator === ',') return shapeOf(node.right);
  return /^(?:&&|\|\||\?\?)/.test(operator) ? ANYTHING : [...STRING, ...NUMBER, ...BOOLEAN];
}
