// Answers to a request that control can reach after another answer to it.

import { ts } from 'ts-morph';
import { parametersOf } from '../../syntax/function-shape.js';
import {
  calleeOf,
  encloses,
  hasBody,
  isAssignment,
  isFunction,
  outermost,
  passedTo,
  scopeOf,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import { conditionsAt, statementsBeside } from '../../syntax/path-conditions.js';
import { calledName, callsNamed, receiverOf, type CallNode } from '../calls.js';
import type { Tools } from '../tools.js';

/** They set headers, and so throw once those are sent. */
const SENDS = ['json', 'jsonp', 'send', 'sendStatus', 'redirect', 'writeHead'];
const FINISHES = [...SENDS.filter((name) => name !== 'writeHead'), 'end'];
const RESPONSE = /^_?(?:res|resp|response)$/;
/** Frameworks whose response only logs a second answer, or keeps the last. */
const LENIENT = ['fastify', 'koa', 'hono', 'restify', '@adonisjs/core'];

export interface SecondAnswer {
  first: ts.CallExpression;
  second: ts.CallExpression;
}

export function secondAnswersIn(tools: Tools, root: ts.Node): SecondAnswer[] {
  const found = new Map<ts.Node, SecondAnswer>();
  for (const first of callsNamed([root], FINISHES) as ts.CallExpression[]) {
    const response = responseOf(tools, first);
    const statement = response && statementEndingWith(first);
    const second = statement && answerAfter(tools, statement, response);
    if (second && !found.has(second)) found.set(second, { first, second });
  }
  const packages = found.size > 0 ? tools.modules.imported() : undefined;
  return !packages?.has('express') && LENIENT.some((name) => packages?.has(name)) ? [] : [...found.values()];
}

/** The parameter at the start of `res.status(400).json(…)`. */
function responseOf(tools: Tools, call: CallNode): ts.ParameterDeclaration | undefined {
  let root = receiverOf(call);
  while (root && ts.isCallExpression(unwrap(root))) root = receiverOf(unwrap(root) as ts.CallExpression);
  if (!root || !ts.isIdentifier(root) || !RESPONSE.test(root.text)) return undefined;
  const declaration = tools.lookup.symbols.symbolAt(root)?.valueDeclaration;
  if (!declaration || !ts.isParameter(declaration)) return undefined;
  // `.then((res) => res.json())` reads a response. One that is written comes after its request.
  const before = parametersOf(declaration.parent)[parametersOf(declaration.parent).indexOf(declaration) - 1];
  return before && /^(?:_|_?req(?:uest)?|\{[^]*)$/.test(before.name.getText()) ? declaration : undefined;
}

/** The statement that control leaves once the answer is sent: its own, or `await work().catch(() => res.send())`. */
function statementEndingWith(answer: ts.CallExpression): ts.Node | undefined {
  const { parent } = outermost(answer);
  const scope = scopeOf(answer);
  const passed = isFunction(scope) && passedTo(scope);
  if (!passed || calledName(passed.call) !== 'catch')
    return ts.isExpressionStatement(parent) ? parent : undefined;
  const statement = ts.isAwaitExpression(passed.call.parent) && passed.call.parent.parent;
  const throwsToo = /\bthrow\b/.test(scope.getText());
  return statement && !throwsToo && ts.isExpressionStatement(statement) ? statement : undefined;
}

/** The first answer that is always sent on the way on from `start`, unless something on the way may have noticed it. */
function answerAfter(
  tools: Tools,
  start: ts.Node,
  response: ts.ParameterDeclaration,
): ts.CallExpression | undefined {
  const telling = namesThatTell(start);
  const search = (statements: readonly ts.Statement[]): ts.CallExpression | 'stops' | undefined => {
    for (const statement of statements) {
      const answer = answerIn(tools, statement, response);
      if (answer) return answer;
      const inner = ts.isTryStatement(statement) ? search(statement.tryBlock.statements) : undefined;
      if (inner) return inner;
      if (mayStop(statement, telling)) return 'stops';
    }
    return undefined;
  };
  for (let node = start; !hasBody(node.parent) && !ts.isSourceFile(node); node = node.parent) {
    const found = search(statementsBeside(node).filter((each) => each.pos >= node.end));
    if (found) return found === 'stops' ? undefined : found;
    if (ts.isCaseOrDefaultClause(node.parent)) return undefined;
  }
  return undefined;
}

/** `res.json(…);` or `return res.json(…)` */
function answerIn(
  tools: Tools,
  statement: ts.Statement,
  response: ts.ParameterDeclaration,
): ts.CallExpression | undefined {
  const written =
    ts.isExpressionStatement(statement) || ts.isReturnStatement(statement) ? statement.expression : undefined;
  const call = written && unwrap(written);
  if (!call || !ts.isCallExpression(call)) return undefined;
  const sends = callsNamed([call], SENDS).some((each) => each === call || encloses(calleeOf(call), each));
  return sends && responseOf(tools, call) === response ? call : undefined;
}

/** What a later test could read to learn that the answer was sent: the names in its conditions, and the flags set beside it. */
function namesThatTell(start: ts.Node): Set<string> {
  const names = new Set(['headersSent', 'writableEnded', 'finished']);
  for (const { test } of conditionsAt(start).filter(
    ({ test }) => encloses(test.parent, start) || !ts.isIfStatement(test.parent),
  ))
    for (const name of test.getText().match(/[\w$]+(?![\w$]*\??[.(])/g) ?? []) names.add(name);
  walk(
    start.parent,
    (node) => void (isAssignment(node) && names.add(node.left.getText().replace(/.*\./, ''))),
  );
  return names;
}

function mayStop(statement: ts.Statement, telling: ReadonlySet<string>): boolean {
  let jumps = /^process\.exit\(/.test(statement.getText());
  walk(statement, (node) => {
    jumps ||= ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
    return !isFunction(node);
  });
  if (!jumps || !ts.isIfStatement(statement) || statement.elseStatement) return jumps;
  return (statement.expression.getText().match(/[\w$]+/g) ?? []).some((name) => telling.has(name));
}
