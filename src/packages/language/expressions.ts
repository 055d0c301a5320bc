// Expressions in a package's code. One that cannot complete has no value at all.

import { ts } from 'ts-morph';
import { unwrap } from '../../syntax/nodes.js';
import { inOrder, newArray } from './arrays.js';
import {
  allOf,
  ANYTHING,
  BIGINT,
  BOOLEAN,
  concatenate,
  isNullish,
  isVague,
  join,
  NOTHING,
  STRING,
  UNDEFINED,
  type Atoms,
  type Sequence,
} from '../machine/atoms.js';
import { getProperty, newObject } from './properties.js';
import { deleteProperty } from './property-writes.js';
import { globalNamed, newRegExp } from './natives/platform.js';
import { evaluateCall } from './call-sites.js';
import { defineClass } from './classes.js';
import { test } from './conditions.js';
import { branch, readVariable, variableAt, type CallFrame } from './frame.js';
import { newClosure } from './functions.js';
import { iterate } from './iteration.js';
import { evaluateObjectLiteral } from './literals.js';
import { applyBinary, applyUnary, toText, typeNames } from './operators.js';
import { bind, isReference, referenceAt } from './patterns.js';
import { awaitValue } from './promises.js';

const { SyntaxKind } = ts;

export function evaluate(frame: CallFrame, node: ts.Expression): Atoms {
  const { machine } = frame;
  if (!frame.locals) return NOTHING;
  if (machine.isOverrun) return ANYTHING;
  machine.steps++;
  switch (node.kind) {
    case SyntaxKind.Identifier:
    case SyntaxKind.ThisKeyword:
      return evaluateName(frame, node);
    case SyntaxKind.PropertyAccessExpression:
      return readMember(frame, node as ts.PropertyAccessExpression);
    case SyntaxKind.ElementAccessExpression:
      return referenceAt(frame, node).read();
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
    case SyntaxKind.TaggedTemplateExpression:
      return evaluateCall(frame, node as ts.CallExpression);
    case SyntaxKind.BinaryExpression:
      return evaluateBinary(frame, node as ts.BinaryExpression);
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
      return [(node as ts.StringLiteral).text];
    case SyntaxKind.NumericLiteral:
      return [Number((node as ts.NumericLiteral).text)];
    case SyntaxKind.BigIntLiteral:
      return BIGINT;
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return [node.kind === SyntaxKind.TrueKeyword];
    case SyntaxKind.NullKeyword:
      return [null];
    case SyntaxKind.OmittedExpression:
      return UNDEFINED;
    case SyntaxKind.RegularExpressionLiteral:
      return [newRegExp(machine, (node as ts.RegularExpressionLiteral).text, node)];
    case SyntaxKind.ParenthesizedExpression:
      return evaluate(frame, (node as ts.ParenthesizedExpression).expression);
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.ArrowFunction:
      return [newClosure(frame, node as ts.ArrowFunction)];
    case SyntaxKind.ClassExpression:
      return defineClass(frame, node as ts.ClassExpression);
    case SyntaxKind.ObjectLiteralExpression:
      return evaluateObjectLiteral(frame, node as ts.ObjectLiteralExpression);
    case SyntaxKind.ArrayLiteralExpression: {
      const elements = evaluateList(frame, (node as ts.ArrayLiteralExpression).elements);
      return elements ? [newArray(machine, elements, '', node)] : NOTHING;
    }
    case SyntaxKind.TemplateExpression:
      return evaluateTemplate(frame, node as ts.TemplateExpression);
    case SyntaxKind.ConditionalExpression:
      return evaluateConditional(frame, node as ts.ConditionalExpression);
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
      return evaluateUnary(frame, node as ts.PrefixUnaryExpression);
    case SyntaxKind.TypeOfExpression:
      return typeNames(evaluate(frame, (node as ts.TypeOfExpression).expression));
    case SyntaxKind.VoidExpression:
      return evaluate(frame, (node as ts.VoidExpression).expression).length > 0 ? UNDEFINED : NOTHING;
    case SyntaxKind.DeleteExpression: {
      const { targets, keys } = referenceAt(frame, unwrap((node as ts.DeleteExpression).expression));
      deleteProperty(machine, targets, keys);
      return BOOLEAN;
    }
    case SyntaxKind.AwaitExpression: {
      const promise = evaluate(frame, (node as ts.AwaitExpression).expression);
      return machine.at(node, () => awaitValue(machine, promise));
    }
    case SyntaxKind.YieldExpression:
      return evaluateYield(frame, node as ts.YieldExpression);
    case SyntaxKind.MetaProperty:
      return variableAt(frame, node) ? evaluateName(frame, node) : importMeta(frame, node);
    case SyntaxKind.PrivateIdentifier:
      return [(node as ts.Node as ts.PrivateIdentifier).text];
    default:
      return machine.at(node, () => machine.runUnknown());
  }
}

function evaluateName(frame: CallFrame, node: ts.Node): Atoms {
  const variable = variableAt(frame, node);
  if (variable) return readVariable(frame, variable);
  const name = ts.isIdentifier(node) ? node.text : 'this';
  if (name === 'undefined') return UNDEFINED;
  return frame.environment.module.given.get(name) ?? globalNamed(frame.machine, name);
}

/** `a.b` is the commonest expression of all, so its plain form takes a short cut. */
function readMember(frame: CallFrame, node: ts.PropertyAccessExpression): Atoms {
  const isPlain =
    !(node.flags & ts.NodeFlags.OptionalChain) && node.expression.kind !== SyntaxKind.SuperKeyword;
  if (!isPlain) return referenceAt(frame, node).read();
  const { machine } = frame;
  const targets = evaluate(frame, node.expression);
  return machine.at(node, () => getProperty(machine, targets, node.name.text));
}

function importMeta({ machine }: CallFrame, node: ts.Node): Atoms {
  const meta = newObject(machine, '', node);
  machine.addInner(meta, 'others', join(STRING, ANYTHING));
  return [meta];
}

/** Arguments or the elements of an array. Undefined if one of them cannot complete. */
export function evaluateList(frame: CallFrame, elements: readonly ts.Expression[]): Sequence | undefined {
  const { machine } = frame;
  let list: { items: Atoms[]; more?: Atoms } = { items: [] };
  for (const element of elements) {
    const isSpread = ts.isSpreadElement(element);
    const value = evaluate(frame, isSpread ? element.expression : element);
    if (value.length === 0) return undefined;
    if (isSpread) {
      const { items, more } = concatenate(list, inOrder(machine.at(element, () => iterate(machine, value))));
      list = { items: [...items], more };
    } else if (list.more) list.more = join(list.more, value);
    else list.items.push(value);
  }
  return list;
}

function evaluateTemplate(frame: CallFrame, { head, templateSpans }: ts.TemplateExpression): Atoms {
  const { machine } = frame;
  return templateSpans.reduce<Atoms>(
    (text, { expression, literal }) => {
      const inserted = applyBinary(machine, '+', text, toText(machine, evaluate(frame, expression)));
      return applyBinary(machine, '+', inserted, [literal.text]);
    },
    [head.text],
  );
}

/** Evaluates one of several expressions, and gives all that they can be. */
function choose(frame: CallFrame, ...choices: [CallFrame['locals'], () => Atoms][]): Atoms {
  let value = NOTHING;
  const taking = (give: () => Atoms) => (): void => {
    const given = give();
    if (given.length === 0) frame.locals = undefined;
    value = join(value, given);
  };
  branch(frame, ...choices.map(([locals, give]): Parameters<typeof branch>[1] => [locals, taking(give)]));
  return value;
}

function evaluateConditional(
  frame: CallFrame,
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
): Atoms {
  const [yes, no] = test(frame, condition);
  return choose(
    frame,
    [yes?.locals, () => evaluate(frame, whenTrue)],
    [no?.locals, () => evaluate(frame, whenFalse)],
  );
}

function evaluateUnary(frame: CallFrame, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Atoms {
  const operator = ts.tokenToString(node.operator)!;
  if (operator === '!') return evaluateCondition(frame, node);
  if (operator.length === 1) return applyUnary(frame.machine, operator, evaluate(frame, node.operand));
  const reference = referenceAt(frame, unwrap(node.operand));
  const before = applyUnary(frame.machine, '+', reference.read());
  const after = applyBinary(frame.machine, operator[0]!, before, [1]);
  reference.write(after);
  return ts.isPrefixUnaryExpression(node) ? after : before;
}

function evaluateCondition(frame: CallFrame, node: ts.Expression): Atoms {
  const [yes, no] = test(frame, node);
  return choose(frame, [yes?.locals, () => yes!.value], [no?.locals, () => no!.value]);
}

function evaluateBinary(frame: CallFrame, node: ts.BinaryExpression): Atoms {
  const { left, operatorToken, right } = node;
  const operator = ts.tokenToString(operatorToken.kind)!;
  const isAssignment =
    operatorToken.kind >= SyntaxKind.FirstAssignment && operatorToken.kind <= SyntaxKind.LastAssignment;
  if (operator === ',') return evaluate(frame, left).length > 0 ? evaluate(frame, right) : NOTHING;
  if (operator.startsWith('&&') || operator.startsWith('||') || operator.startsWith('??')) {
    return shortCircuit(frame, operator.slice(0, 2), left, () =>
      isAssignment ? assign(frame, left, () => evaluate(frame, right)) : evaluate(frame, right),
    );
  }
  if (operator === '=') return assign(frame, left, () => evaluate(frame, right));
  if (!isAssignment)
    return applyBinary(frame.machine, operator, evaluate(frame, left), evaluate(frame, right));
  return assign(frame, left, (read) =>
    applyBinary(frame.machine, operator.slice(0, -1), read(), evaluate(frame, right)),
  );
}

function shortCircuit(frame: CallFrame, operator: string, left: ts.Expression, right: () => Atoms): Atoms {
  if (operator !== '??') {
    const [goesOn, decided] = operator === '&&' ? test(frame, left) : test(frame, left).reverse();
    return choose(frame, [decided?.locals, () => decided!.value], [goesOn?.locals, right]);
  }
  const value = evaluate(frame, left);
  const kept = value.filter((atom) => !isNullish(atom));
  const mayBeNullish = kept.length < value.length || kept.some(isVague);
  const { locals } = frame;
  return choose(
    frame,
    [kept.length > 0 ? locals : undefined, () => kept],
    [mayBeNullish ? locals : undefined, right],
  );
}

function assign(frame: CallFrame, written: ts.Expression, compute: (read: () => Atoms) => Atoms): Atoms {
  const target = unwrap(written);
  const reference = isReference(target) ? referenceAt(frame, target) : undefined;
  const value = compute(reference?.read ?? (() => ANYTHING));
  if (value.length === 0) return value;
  if (!reference) bind(frame, target, value);
  return (reference?.write(value) ?? true) ? value : NOTHING;
}

function evaluateYield(frame: CallFrame, node: ts.YieldExpression): Atoms {
  const { machine, onYield } = frame;
  const value = node.expression ? evaluate(frame, node.expression) : UNDEFINED;
  if (value.length === 0 || !onYield) return value;
  return machine.at(node, () => {
    if (!node.asteriskToken) return onYield(value);
    onYield(allOf(iterate(machine, value, true)));
    return ANYTHING;
  });
}
