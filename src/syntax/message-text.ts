// Reads an error's message off the expression that builds it: `No shelf named <shelf>`.

import { ts } from 'ts-morph';
import { calleeOf, dottedName, isAccess, isFunction, memberName, unwrap } from './nodes.js';

/** A part of a message that is known only at run time. */
export interface Placeholder {
  name: string;
  expression: ts.Expression;
}

export type MessageTemplate = readonly (string | Placeholder)[];

/** The expression that a name stands for, if it is a constant. */
export type ConstantResolver = (name: ts.Expression) => ts.Expression | undefined;

const MAX_ALTERNATIVES = 4;
const MAX_NESTING = 6;
/** A longer message is cut to its first sentence, and a longer sentence is not quoted. */
const LONG_MESSAGE = 100;
const LONG_SENTENCE = 200;

/** The fields of a payload that say what went wrong, best first. */
const PAYLOAD_FIELDS = 'message msg errorMessage detail description reason errors error title code'.split(
  ' ',
);
/** Their result is, for a reader, their first argument. */
const FORMATTERS =
  /(?:^|\.)(?:\$?t|__?|translate|\w*[fF]ormat|sprintf|dedent|gettext|String|stringify|inspect)$/;
const TIDYING_METHODS =
  /^(?:trim\w*|toString|join|to(?:Upper|Lower)Case|toFixed|replace\w*|slice|map|filter)$/;

export const hasWords = (template: MessageTemplate): boolean =>
  template.some((part) => typeof part === 'string' && /\p{L}/u.test(part));

/** One template for each text that the expression may give. */
export function templatesOf(
  written: ts.Expression,
  resolve: ConstantResolver = () => undefined,
  nesting = 0,
): MessageTemplate[] {
  const node = unwrap(written);
  const unread = [[{ name: placeholderName(node), expression: node }]];
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return [[node.text]];
  if (nesting > MAX_NESTING) return unread;
  const inner = (child: ts.Expression): MessageTemplate[] => templatesOf(child, resolve, nesting + 1);
  // A choice within a sentence would multiply its readings.
  const within = (child: ts.Expression): MessageTemplate => {
    const [only, other] = inner(child);
    return other ? [{ name: placeholderName(child), expression: child }] : only!;
  };

  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [...within(span.expression), span.literal.text]);
    return [[node.head.text, ...spans]];
  }
  if (isConcatenation(node)) return [operandsOf(node).flatMap(within)];
  if (ts.isTaggedTemplateExpression(node)) return inner(node.template);
  if (ts.isObjectLiteralExpression(node)) return payloadOf(node, inner) ?? unread;
  const choices = choicesOf(node)?.flatMap(inner);
  if (choices) return choices.length > 0 ? choices.slice(0, MAX_ALTERNATIVES) : unread;
  const formatted = ts.isCallExpression(node) ? formattedBy(node, inner, within) : undefined;
  const constant = ts.isCallExpression(node) ? undefined : resolve(node);
  const found = formatted ?? (constant && inner(constant));
  return found?.some(hasWords) || (found && constant && ts.isNumericLiteral(constant)) ? found : unread;
}

const isConcatenation = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;

/** Without recursion, as generated code can join thousands of strings. */
function operandsOf(sum: ts.Expression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let node = sum;
  for (; isConcatenation(node); node = unwrap(node.left)) operands.push(node.right);
  return [node, ...operands.reverse()];
}

function choicesOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  const isFallback = ts.isBinaryExpression(node) && /^(?:\|\||\?\?)$/.test(node.operatorToken.getText());
  return isFallback ? [node.left, node.right] : undefined;
}

type Reader = (expression: ts.Expression) => MessageTemplate[];

/** `{ status: 422, errors: { email: 'taken' } }` gives `email: taken`. */
function payloadOf(payload: ts.ObjectLiteralExpression, read: Reader): MessageTemplate[] | undefined {
  const candidates = PAYLOAD_FIELDS.flatMap((name) => fieldOf(payload, name) ?? []).map((value) => {
    const templates = read(value);
    if (templates.some(hasWords) || !ts.isObjectLiteralExpression(value)) return templates;
    return value.properties.filter(ts.isPropertyAssignment).flatMap(({ name, initializer }) =>
      read(initializer)
        .filter(hasWords)
        .map((template) => [`${memberName(name)}: `, ...template]),
    );
  });
  return candidates.find((each) => each.some(hasWords)) ?? candidates.find((each) => each.length > 0);
}

export function fieldOf(literal: ts.ObjectLiteralExpression, key: string): ts.Expression | undefined {
  const field = literal.properties.findLast(({ name }) => name && memberName(name) === key);
  if (field && ts.isShorthandPropertyAssignment(field)) return field.name;
  return field && ts.isPropertyAssignment(field) ? unwrap(field.initializer) : undefined;
}

/** `format('No %s', name)`, `t('errors.full')`, `['a', 'b'].join(' ')`, `` `…`.trim() `` */
function formattedBy(
  call: ts.CallExpression,
  read: Reader,
  readWithin: (expression: ts.Expression) => MessageTemplate,
): MessageTemplate[] | undefined {
  const callee = calleeOf(call);
  const [first, ...values] = call.arguments;
  if (ts.isPropertyAccessExpression(callee) && /^(?:trim\w*|join)$/.test(callee.name.text)) {
    const object = unwrap(callee.expression);
    if (!ts.isArrayLiteralExpression(object)) return read(object);
    return [object.elements.flatMap((line) => [...readWithin(line), ' '])];
  }
  if (!first || !FORMATTERS.test(dottedName(callee) ?? '')) return undefined;
  return read(first).map((template) => {
    const pending = [...values];
    const fill = (piece: string): MessageTemplate =>
      /^%[sdifjoO]$/.test(piece) && pending.length > 0 ? readWithin(pending.shift()!) : [piece];
    return template.flatMap((part) =>
      typeof part === 'string' ? part.split(/(%[sdifjoO])/).flatMap(fill) : part,
    );
  });
}

/** What a reader would call the value: `user.id`, and `names` for `names.join(', ')`. */
function placeholderName(written: ts.Expression): string {
  const node = unwrap(written);
  const dotted = dottedName(node)?.replace(/^this\./, '');
  if (dotted)
    return dotted
      .replace(/\.\d+\b/g, '')
      .split('.')
      .slice(-2)
      .join('.');
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isTypeOfExpression(node)) return 'type';
  if (ts.isCallExpression(node)) {
    const callee = calleeOf(node);
    if (ts.isPropertyAccessExpression(callee) && TIDYING_METHODS.test(callee.name.text))
      return placeholderName(callee.expression);
    const [first] = node.arguments;
    return placeholderName(first && !isFunction(first) && !ts.isLiteralExpression(first) ? first : callee);
  }
  if (isAccess(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node))
    return placeholderName(node.expression);
  if (ts.isConditionalExpression(node)) return placeholderName(node.condition);
  if (ts.isPrefixUnaryExpression(node)) return placeholderName(node.operand);
  return ts.isBinaryExpression(node) ? placeholderName(operandsOf(node.left)[0]!) : 'value';
}

/** Undefined where the template has no words of its own. */
export function printMessage(template: MessageTemplate): string | undefined {
  if (!hasWords(template)) return undefined;
  const text = template
    .map((part) =>
      typeof part === 'string' ? part : /^(?:os\.)?EOL$/.test(part.name) ? '\n' : `<${part.name}>`,
    )
    .join('');
  // Several values in a row are details that only a log can show.
  return asReason(text.replace(/(<[^<> ]+>)(?:\s*<[^<> ]+>)+/g, '$1'));
}

/** On one line and without its full stop. Only whole sentences are left out. */
export function asReason(text: string): string | undefined {
  const squeeze = (words: string): string => words.replace(/\s+/g, ' ').trim();
  // What follows a message's first lines is an excerpt, a stack or advice.
  const whole = squeeze(text.trim().replace(/(?<=\p{L}[^]{8,})(?:\n\s*\n[^]*|\n\s*<[^<> ]+>\s*$)/u, ''));
  const first = /^[^]{20,}?(?:(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s)|[.:]\s*\n|\n\s*\n)/.exec(
    text.trim(),
  )?.[0];
  const clause = /^.{20,}?(?=[:;] | [-–—] )/.exec(whole)?.[0];
  const reason =
    whole.length <= LONG_MESSAGE
      ? whole
      : [first && squeeze(first), whole, clause].find((each) => each && each.length <= LONG_SENTENCE);
  return reason?.replace(/[\s.:;,…]+$/, '') || undefined;
}
