// The message of an error that the project makes: through constants, the class's constructor, and helpers' arguments.

import { ts } from 'ts-morph';
import { constructorOf, ownerOf, ownNodes, parametersOf } from '../../syntax/function-shape.js';
import {
  fieldOf,
  hasWords,
  templatesOf,
  type MessageTemplate,
  type Placeholder,
} from '../../syntax/message-text.js';
import {
  calleeOf,
  hasBody,
  isAccess,
  isAssignment,
  isConst,
  memberName,
  unwrap,
} from '../../syntax/nodes.js';
import type { Lookup } from './lookup.js';

const MAX_BASES = 6;

type Call = ts.CallExpression | ts.NewExpression;

/** A placeholder that the caller of `owner` fills: an argument, or a field of one. */
interface ParameterUse {
  owner: ts.Node;
  index: number;
  field?: string;
  fallback?: ts.Expression;
}

export function messagesOf(lookup: Lookup, expression: ts.Expression): MessageTemplate[] {
  return templatesOf(expression, (name) => constantOf(lookup, name));
}

function declarationOf({ symbols }: Lookup, node: ts.Expression): ts.Node | undefined {
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  const isNamed =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(name);
  const symbol = isNamed ? symbols.symbolAt(name) : undefined;
  const [only, other] = symbol ? symbols.declarationsOf(symbol) : [];
  return other ? undefined : only;
}

function constantOf(lookup: Lookup, name: ts.Expression): ts.Expression | undefined {
  const declaration = declarationOf(lookup, name);
  if (!declaration) return undefined;
  if (ts.isEnumMember(declaration)) {
    const { initializer } = declaration;
    return initializer && ts.isStringLiteralLike(initializer) ? initializer : undefined;
  }
  if (ts.isVariableDeclaration(declaration))
    return isConst(declaration) ? declaration.initializer : undefined;
  // A field of an ordinary object may be a default, or a sample that only gave the value its type.
  const root = ts.isPropertyAssignment(declaration) ? rootOf(name) : undefined;
  const holder = root && declarationOf(lookup, root);
  const isInTable =
    !!holder &&
    !ts.isParameter(holder) &&
    !ts.findAncestor(declaration, hasBody) &&
    !ts.findAncestor(holder.parent, hasBody);
  const isReadonly =
    ts.isPropertyDeclaration(declaration) &&
    ts.getCombinedModifierFlags(declaration) & (ts.ModifierFlags.Readonly | ts.ModifierFlags.Static);
  const isFixed = isReadonly || (isInTable && lookup.dispatch.writesOf(declaration).length === 0);
  return isFixed ? (declaration as ts.PropertyAssignment).initializer : undefined;
}

const rootOf = (node: ts.Expression): ts.Expression =>
  isAccess(node) ? rootOf(unwrap(node.expression)) : node;

export function parameterUseOf(lookup: Lookup, { expression }: Placeholder): ParameterUse | undefined {
  const name = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
  const declaration = ts.isIdentifier(name) ? lookup.symbols.symbolAt(name)?.valueDeclaration : undefined;
  const bound = declaration && ts.isBindingElement(declaration) ? declaration : undefined;
  const parameter = bound ? bound.parent.parent : declaration;
  if (!parameter || !ts.isParameter(parameter) || parameter.dotDotDotToken) return undefined;
  const key = bound ? (bound.propertyName ?? bound.name) : (expression as ts.PropertyAccessExpression).name;
  return {
    owner: ownerOf(parameter.parent),
    index: parametersOf(parameter.parent).indexOf(parameter),
    field: key && memberName(key),
    fallback: bound ? bound.initializer : key ? undefined : parameter.initializer,
  };
}

/** The templates, with what this call of `owner` passes put in. */
export function withArguments(
  lookup: Lookup,
  templates: readonly MessageTemplate[],
  owner: ts.Node,
  args: readonly ts.Expression[],
): MessageTemplate[] {
  const given = (part: string | Placeholder): MessageTemplate[] | undefined => {
    const use = typeof part === 'string' ? undefined : parameterUseOf(lookup, part);
    if (use?.owner !== owner || args.slice(0, use.index + 1).some(ts.isSpreadElement)) return undefined;
    const whole = args[use.index] && unwrap(args[use.index]!);
    if (whole && use.field && !ts.isObjectLiteralExpression(whole)) return undefined;
    const value = whole && use.field ? fieldOf(whole as ts.ObjectLiteralExpression, use.field) : whole;
    const expression = value ?? use.fallback;
    return expression ? messagesOf(lookup, expression) : [];
  };
  const filled = templates.map((template): MessageTemplate[] => {
    if (template.length === 1) return given(template[0]!) ?? [template];
    const parts = template.flatMap((part): MessageTemplate => {
      const [only, other] = given(part) ?? [];
      if (!only || other) return [part];
      const [sole] = only;
      // The name that the message was written with reads best.
      return only.length === 1 && typeof sole !== 'string'
        ? [{ ...sole!, name: (part as Placeholder).name }]
        : only;
    });
    return [parts];
  });
  // `message ?? 'Not found'`: a caller's own words replace the fallback.
  const isReplaced = templates.length > 1 && !hasWords(templates[0]!) && filled[0]!.some(hasWords);
  return isReplaced ? filled[0]! : filled.flat();
}

/** Of `new Missing(id)`, `Error('…')` or a package's `createError(404, '…')`. */
export function messagesMadeBy(lookup: Lookup, call: Call): MessageTemplate[] {
  return messagesFor(lookup, lookup.classes.declarationAt(calleeOf(call)), call.arguments ?? [], 0);
}

function messagesFor(
  lookup: Lookup,
  type: ts.Node | undefined,
  args: readonly ts.Expression[],
  bases: number,
): MessageTemplate[] {
  const own =
    type && lookup.symbols.hasSource(type) && bases < MAX_BASES
      ? messagesOfClass(lookup, type, args, bases)
      : [];
  if (own.some(hasWords)) return own;
  const passed = args.map((each) => messagesOf(lookup, each));
  // A sentence says more than a code that stands before it.
  const isSentence = (template: MessageTemplate): boolean =>
    template.some((part) => typeof part === 'string' && /\p{L} \S|\S \p{L}/u.test(part));
  const worded = passed.find((each) => each.some(isSentence)) ?? passed.find((each) => each.some(hasWords));
  if (worded || own.length > 0) return worded ?? own;
  const isText = (value: ts.Expression): boolean =>
    lookup.types
      .partsOf(lookup.symbols.typeAt(value))
      .some((part) => lookup.types.primitiveName(part) === 'string');
  return passed[Math.max(0, args.findIndex(isText))] ?? [];
}

/** What the class itself sets: `super('…')`, `this.message = …`, or a `message` field. */
function messagesOfClass(
  lookup: Lookup,
  type: ts.Node,
  args: readonly ts.Expression[],
  bases: number,
): MessageTemplate[] {
  const constructor = ts.isClassLike(type) ? constructorOf(type) : hasBody(type) ? type : undefined;
  const field = ts.isClassLike(type)
    ? type.members.filter(ts.isPropertyDeclaration).find(({ name }) => memberName(name) === 'message')
    : undefined;
  const assigned =
    constructor && ownNodes(constructor, isAssignment).find(({ left }) => left.getText() === 'this.message');
  const set = assigned?.right ?? field?.initializer;
  if (set) return withArguments(lookup, messagesOf(lookup, set), type, args);
  const base = lookup.classes.baseOf(type);
  const parent = base && lookup.classes.declarationAt(base);
  if (!constructor) return messagesFor(lookup, parent, args, bases + 1);
  const inherited = ownNodes(constructor, ts.isCallExpression)
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)
    .flatMap((call) => messagesFor(lookup, parent, call.arguments, bases + 1));
  return withArguments(lookup, inherited, type, args);
}
