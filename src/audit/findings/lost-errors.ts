// `lost-error`: an error that is replaced without its cause, or discarded by a jump out of `finally`.

import { ts } from 'ts-morph';
import { isRejecting, lineage } from '../../analysis/index.js';
import { encloses, isAccess, isFunction, outermost, unwrap, walk } from '../../syntax/nodes.js';
import { conditionsAt } from '../../syntax/path-conditions.js';
import {
  bodyOf,
  catchesIn,
  caughtBy,
  faultsOfBlock,
  faultsReaching,
  isCatch,
  usesOfCaught,
  type Catch,
} from '../catches.js';
import type { Defect } from '../defect.js';
import { STATUS_MEMBERS } from '../frameworks/framework.js';
import type { Tools } from '../tools.js';
import { listed, namesOf } from './wording.js';

const rule = 'lost-error';
/** They are an answer to a client, who is not meant to see the cause. */
const ANSWER_CLASSES = /^Https?(?:Error|Exception)$|^(?:TRPC|GraphQL|Apollo)Error$|^Response$/i;

export function lostErrorsIn(tools: Tools, statement: ts.Node): Defect[] {
  return [
    ...catchesIn(statement).flatMap((handler) => replacedIn(tools, handler)),
    ...discardedIn(tools, statement),
  ];
}

/** The nodes that run as part of a block: not those of the functions and handlers inside it. */
function ownNodesOf(block: ts.Node, stopsAt: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  walk(block, (node) => {
    if (isFunction(node) || stopsAt(node)) return false;
    return void found.push(node);
  });
  return found;
}

function replacedIn(tools: Tools, handler: Catch): Defect[] {
  const made = ownNodesOf(bodyOf(handler), isCatch)
    .flatMap((node) =>
      ts.isThrowStatement(node)
        ? node.expression
        : isRejecting(node)
          ? ((node as ts.CallExpression).arguments[0] ?? [])
          : [],
    )
    .map(unwrap)
    .filter(ts.isNewExpression);
  const caught = caughtBy(handler);
  if (made.length === 0 || (caught && !ts.isIdentifier(caught.name))) return [];
  const uses = usesOfCaught(tools, handler);
  // It is logged, wrapped or kept whole, or its stack is.
  if (uses.some(isHandedOn)) return [];
  const replacements = made.filter((each) => !followsTestOf(each, uses) && isPlainReplacement(tools, each));
  const errors = replacements.length > 0 ? namesOf(faultsReaching(tools, handler)) : [];
  return (errors.length > 0 ? replacements : []).map((each) => ({
    rule,
    node: each,
    errors,
    message: `This replaces ${listed(errors)} without its cause, so its stack and code are lost. Pass it on as \`cause\`.`,
    detail: { kind: 'replaced-error', handler, made: each },
  }));
}

function isHandedOn(use: ts.Identifier): boolean {
  const { parent } = outermost(use);
  if (isAccess(parent))
    return !/\.(?:message|name|code|toString)$/.test(parent.getText()) || isLogged(parent);
  if (ts.isCallExpression(parent)) return parent.expression.getText() !== 'String';
  return (
    ![ts.isTemplateSpan, ts.isTypeOfExpression, ts.isThrowStatement].some((is) => is(parent)) &&
    !isOperand(parent)
  );
}

const isOperand = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node) && node.operatorToken.getText() !== '=';

const isLogged = (node: ts.Node): boolean =>
  /^(?:\w+\.)*(?:console|log\w*|debug)\b/i.test(ts.findAncestor(node, ts.isStatement)!.getText());

/** `if (error.code === 'ENOENT') throw new NotFound()` knows what it replaces. */
function followsTestOf(made: ts.Node, uses: readonly ts.Node[]): boolean {
  const clause = ts.findAncestor(made, ts.isCaseClause);
  const tests = [
    ...conditionsAt(made).map(({ test }) => test),
    ...(clause ? [clause.parent.parent.expression] : []),
  ];
  return tests.some(
    (test) => uses.some((use) => encloses(test, use)) && !/instanceof Error$/.test(test.getText()),
  );
}

function isPlainReplacement({ lookup }: Tools, made: ts.NewExpression): boolean {
  const errorClass = lookup.classes.at(made.expression);
  const classes = errorClass ? lineage(errorClass) : [];
  const isAnswer = classes.some(
    ({ name, declaration }) =>
      ANSWER_CLASSES.test(name) ||
      (declaration &&
        STATUS_MEMBERS.some((member) => lookup.hierarchy.lookUp(declaration, member).length > 0)),
  );
  return classes.some(({ name }) => name === 'Error') && !isAnswer && !/\bcause\b/.test(made.getText());
}

function discardedIn(tools: Tools, root: ts.Node): Defect[] {
  const defects: Defect[] = [];
  if (!root.getText().includes('finally')) return defects;
  walk(root, (statement) => {
    if (!ts.isTryStatement(statement) || !statement.finallyBlock) return;
    const { finallyBlock, catchClause, tryBlock } = statement;
    const jump = ownNodesOf(finallyBlock, () => false).find((node) => leaves(node, finallyBlock)) as
      ts.Statement | undefined;
    const errors = jump ? namesOf(faultsOfBlock(tools, catchClause?.block ?? tryBlock)) : [];
    if (!jump || errors.length === 0) return;
    const message = `This ${jump.getFirstToken()!.getText()} leaves \`finally\`, which discards ${listed(errors)}. Move it after the try statement.`;
    defects.push({
      rule,
      node: jump,
      errors,
      message,
      detail: { kind: 'jump-from-finally', jump, statement },
    });
  });
  return defects;
}

function leaves(node: ts.Node, block: ts.Block): boolean {
  if (ts.isReturnStatement(node)) return true;
  if (ts.isThrowStatement(node)) return node.parent === block;
  if (!ts.isBreakOrContinueStatement(node)) return false;
  const target = ts.findAncestor(node, (each) =>
    node.label
      ? ts.isLabeledStatement(each) && each.label.text === node.label.text
      : ts.isIterationStatement(each, false) || (ts.isBreakStatement(node) && ts.isSwitchStatement(each)),
  );
  return !!target && !encloses(block, target);
}
