// An entry while it is being worked out, and the fates that all frameworks share.

import { ts } from 'ts-morph';
import { calleeOf, isFunction, isInvocationNode, unwrap } from '../syntax/nodes.js';
import { lineage, nameOf, outsideAt, type Escape, type Value } from '../analysis/index.js';
import type { EntryKind, Fate } from './entry.js';
import type { TracedFault } from './faults.js';
import type { StatusErrors } from './frameworks/framework.js';
import type { Tools } from './tools.js';

export type Stray = 'uncaughtException' | 'unhandledRejection';

export interface Ending extends Fate {
  fault: TracedFault;
  /** For a crash, the event of `process` that could still take it. */
  stray?: Stray;
}

export interface EntryDraft {
  kind: EntryKind;
  name: string;
  node: ts.Node;
  framework?: string;
  endings: Ending[];
  unknown: Escape[];
  /** Handlers whose code cannot be seen. */
  gaps?: ts.Node[];
  /** The functions that run. A promise that one of them drops belongs to this entry. */
  handlers: Value[];
  /** The methods of the handlers' arguments, such as `res.json`, are the framework's own, with or without types. */
  trustsArguments?: boolean;
}

export function crash(fault: TracedFault, stray: Stray, why: string, remedy: string): Ending {
  return { fault, outcome: 'crash', stray, why, remedy };
}

export function takenBy(fault: TracedFault, handler: ts.Node, role: string): Ending {
  const name = nameOf(handler);
  const who =
    name === 'anonymous' || name === 'default' ? `The project's ${role}` : `The ${role} \`${name}\``;
  return { fault, outcome: 'handled', why: `${who} takes it.` };
}

export interface Fallback {
  title: string;
  statusErrors: StatusErrors;
  /** What it does with any other error, where that is not a 500. */
  otherwise?: string;
}

/** What the framework does with an error that none of the project's handlers takes. */
export function fallback(
  tools: Tools,
  { title, statusErrors, otherwise }: Fallback,
  fault: TracedFault,
  remedy: string,
): Ending {
  const hasNoStatus = (sites: readonly ts.Node[]): boolean => !isGivenStatus(tools, statusErrors, sites);
  // One `Error` may be given a status where it is thrown, and another not.
  const bare = !classHasStatus(tools, statusErrors, fault) && tools.finder.traced(fault, hasNoStatus);
  if (!bare)
    return { fault, outcome: 'handled', why: `${title} answers with the status that the error chose.` };
  return {
    fault: bare,
    outcome: 'framework',
    why: `${title} ${otherwise ?? 'answers with a bare 500'}.`,
    remedy,
  };
}

function classHasStatus(
  { lookup }: Tools,
  { classes, members = [] }: StatusErrors,
  { answer }: TracedFault,
): boolean {
  return lineage(answer.errorClass).some(
    ({ name, declaration }) =>
      classes?.test(name) ||
      (declaration && members.some((member) => lookup.hierarchy.lookUp(declaration, member).length > 0)),
  );
}

/** `throw createError(404)`, `throw Object.assign(error, { status })`, `error.status = 404; throw error` */
function isGivenStatus(
  { lookup }: Tools,
  { members = [], throwers }: StatusErrors,
  sites: readonly ts.Node[],
): boolean {
  const from = sites.findLastIndex(ts.isThrowStatement);
  return sites.slice(from < 0 ? -2 : from).some((site) => {
    const made = ts.isThrowStatement(site) ? unwrap(site.expression) : site;
    if (isInvocationNode(made) && throwers?.test(outsideAt(lookup, calleeOf(made))?.name ?? '')) return true;
    if (members.length === 0) return false;
    const member = `(?:${members.join('|')})`;
    const whole = ts.findAncestor(made, (node) => ts.isStatement(node) || isFunction(node.parent ?? node));
    if (whole && ts.isVariableStatement(whole) && ts.isNewExpression(made)) {
      const name = ts.findAncestor(made, ts.isVariableDeclaration)!.name.getText().replace(/\W/g, '\\$&');
      return new RegExp(`${name}(?: as \\w+\\))?\\.${member}\\s*=[^=]`).test(whole.parent.getText());
    }
    const holder = ts.isNewExpression(made) && ts.isCallExpression(made.parent) ? made.parent : made;
    const given = ts.isCallExpression(holder) ? holder.arguments : [holder];
    const isLiteral =
      ts.isObjectLiteralExpression(holder) || /^(?:Object\.assign|next)\(/.test(holder.getText());
    return (
      isLiteral &&
      given.some(
        (each) =>
          ts.isObjectLiteralExpression(each) && new RegExp(`[{,]\\s*${member}\\s*[:,}]`).test(each.getText()),
      )
    );
  });
}
