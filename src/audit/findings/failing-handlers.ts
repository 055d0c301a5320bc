// `failing-handler`: a `catch` that reads through a member which its error may lack, and a second answer to a request.

import { ts } from 'ts-morph';
import { isError, lineage, placeOf, type ErrorAnswer } from '../../analysis/index.js';
import { ERROR_MEMBERS, OPTIONAL_MEMBERS } from '../../knowledge/error-members.js';
import { input, type Failure } from '../../knowledge/failure.js';
import { nodeId } from '../../syntax/internals.js';
import { encloses, isAccess, outermost, scopeOf } from '../../syntax/nodes.js';
import { conditionsAt } from '../../syntax/path-conditions.js';
import { catchAround, catchesIn, usesOfCaught, type Catch } from '../catches.js';
import type { Defect } from '../defect.js';
import type { Tools } from '../tools.js';
import { secondAnswersIn } from './second-answers.js';
import { listed, namesOf } from './wording.js';

const rule = 'failing-handler';
/** The tests that the solver's own narrowing accounts for. */
const TESTS_CLASS = /\binstanceof\b|\bisAxiosError\(/;

/** The code fails in a way that the inference leaves out of its model. */
export interface HandlerFailure extends Defect {
  failure: Failure;
}

export function failingHandlersIn(tools: Tools, root: ts.Node): HandlerFailure[] {
  const answers = secondAnswersIn(tools, root).map(({ first, second }): HandlerFailure => {
    const failure = input('Error:ERR_HTTP_HEADERS_SENT', 'the request is answered twice');
    const message = `This answers the request again after line ${placeOf(first).line}, which throws ERR_HTTP_HEADERS_SENT. Return after the first answer.`;
    return {
      rule,
      node: second,
      errors: ['Error'],
      message,
      failure,
      detail: { kind: 'second-answer', first },
    };
  });
  return [...catchesIn(root).flatMap((handler) => missingMembersIn(tools, handler)), ...answers];
}

/** `error.response.status`. Only the first read through each member is reported. */
function missingMembersIn(tools: Tools, handler: Catch): HandlerFailure[] {
  const uses = usesOfCaught(tools, handler);
  const found = new Map<string, HandlerFailure>();
  for (const use of uses) {
    const member = outermost(use).parent;
    const read = ts.isPropertyAccessExpression(member) ? readThrough(member) : undefined;
    if (!read || !ts.isPropertyAccessExpression(member) || found.has(member.name.text)) continue;
    const name = member.name.text;
    if (ERROR_MEMBERS.has(name) || isTested(read, name, uses) || isCaughtWithin(read, handler)) continue;
    const arriving = tools.finder.answers(`caught${nodeId(use)}`, use, (flow) => flow.follow(use, []));
    const { faults } = tools.finder.among(
      arriving.filter((each) => isError(each) && mayLack(tools, each.answer, name)),
    );
    if (faults.length === 0) continue;
    const errors = namesOf(faults);
    found.set(name, {
      rule,
      node: read,
      errors,
      message: `${listed(errors)} can arrive here without \`${name}\`, and reading through it then throws a TypeError. Test \`${member.getText()}\` first.`,
      failure: {
        className: 'TypeError',
        trigger: faults[0]!.trigger,
        reason: `the handler reads \`${name}\` of an error that has none`,
      },
      detail: { kind: 'missing-member', handler, member },
    });
  }
  return [...found.values()];
}

/** `error.response.status`, or `const { status } = error.response`. */
function readThrough(member: ts.Node): ts.Node | undefined {
  const whole = outermost(member);
  const { parent } = whole;
  if (isAccess(parent))
    return parent.expression === whole && !ts.isOptionalChain(parent) ? parent : undefined;
  return ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name) ? member : undefined;
}

/** Any test of the error but of its class may be what makes sure of the member, and so may a write to it. */
function isTested(read: ts.Node, name: string, uses: readonly ts.Node[]): boolean {
  const tests: ts.Node[] = [];
  for (let node = read; !ts.isSourceFile(node); node = scopeOf(node))
    tests.push(...conditionsAt(node).map(({ test }) => test));
  const clause = ts.findAncestor(read, ts.isCaseOrDefaultClause)?.parent.parent;
  if (clause && !encloses(clause.expression, read)) tests.push(clause.expression);
  const earlier = uses.filter((use) => use.end <= read.pos).map((use) => outermost(use).parent);
  return (
    tests.some(
      (test) =>
        uses.some((use) => encloses(test, use)) &&
        (!TESTS_CLASS.test(test.getText()) || test.getText().includes(name)),
    ) ||
    earlier.some(
      (each) =>
        each.getText().endsWith(`.${name}`) &&
        !readThrough(each) &&
        !ts.isCallExpression(outermost(each).parent),
    )
  );
}

function isCaughtWithin(read: ts.Node, handler: Catch): boolean {
  const inner = catchAround(read);
  return !!inner && encloses(handler, inner);
}

function mayLack({ lookup }: Tools, { errorClass, evidence, code }: ErrorAnswer, member: string): boolean {
  const classes = lineage(errorClass);
  const optional = classes.map(({ name }) => OPTIONAL_MEMBERS[name]).find(Boolean);
  if (optional) return optional.includes(member);
  if (errorClass.primitive || classes.some((each) => each.package ?? each.unknownParent)) return false;
  if (member === 'code' ? code !== undefined : member === 'cause' && errorClass.name === 'TypeError')
    return false;
  // A plain `Error` is often given members after it is made, by the platform too.
  if (errorClass.name === 'Error' || evidence === 'declared') return false;
  return !classes.some(
    ({ declaration }) =>
      declaration &&
      (lookup.hierarchy.lookUp(declaration, member).length > 0 ||
        /Object\.assign\(this|\bcause\b|options/.test(declaration.getText())),
  );
}
