// Whether an error chooses the status of its answer, and which.

import { STATUS_CODES } from 'node:http';
import { ts } from 'ts-morph';
import { lineage, outsideAt } from '../analysis/index.js';
import { calleeOf, isFunction, isInvocationNode, unwrap } from '../syntax/nodes.js';
import type { TracedFault } from './faults.js';
import { STATUS_MEMBERS, type StatusErrors } from './frameworks/framework.js';
import type { Tools } from './tools.js';

const STATUS = /(?:[(,]|\b(?:status|statusCode)\b[^=:\n]*[=:])\s*([345]\d\d)\b/;

export function choosesStatus(tools: Tools, errors: StatusErrors, fault: TracedFault): boolean {
  return classHasStatus(tools, errors, fault) || isGivenStatus(tools, errors, fault.sites);
}

/** The status of an error that carries one, whichever framework it meets. */
export function ownStatusOf(tools: Tools, fault: TracedFault): number | undefined {
  return choosesStatus(tools, { members: STATUS_MEMBERS }, fault) ? statusOf(tools, fault) : undefined;
}

/** A number where it is thrown or in its class, or a name such as `NotFoundException` or `NOT_FOUND`. */
export function statusOf({ lookup }: Tools, { sites, answer }: TracedFault): number | undefined {
  const classes = lineage(answer.errorClass);
  const thrown = (sites.findLast(ts.isThrowStatement) ?? sites.at(-1))?.getText() ?? '';
  const declared = classes.flatMap(({ declaration }) =>
    declaration && lookup.symbols.hasSource(declaration) ? declaration.getText() : [],
  );
  const number = [thrown, ...declared].map((text) => STATUS.exec(text)?.[1]).find(Boolean);
  const names = [...(thrown.match(/\b[A-Z_]{4,}\b/g) ?? []), ...classes.map(({ name }) => name)].map((name) =>
    name.replace(/_|Exception$|(?<!Server)Error$/g, '').toLowerCase(),
  );
  const isNamed = (code: string): boolean =>
    names.includes(STATUS_CODES[code]!.replace(/\W/g, '').toLowerCase());
  return Number(number ?? Object.keys(STATUS_CODES).find(isNamed)) || undefined;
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
