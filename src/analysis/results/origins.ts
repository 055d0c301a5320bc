// Where in a function an error first appears, and how to say so in a tag.

import { ts } from 'ts-morph';
import { ownerOf } from '../../syntax/function-shape.js';
import {
  declaredName,
  encloses,
  hasBody,
  isAccess,
  isFunction,
  isInvocationNode,
  unwrap,
} from '../../syntax/nodes.js';
import type { Cell } from '../solver/cell.js';
import type { Escape } from './behaviour.js';
import { calleeName, isRejecting } from './chain-text.js';
import type { Chains } from './chains.js';

const MAX_MESSAGE = 80;
/** An error with more steps than this behind it has too many messages to quote. */
const MAX_STEPS = 40;

/** Where, within a function, an error first appears. */
export interface Origin {
  site?: ts.Node;
  /** The function's own code makes the error, rather than letting it through from a call. */
  direct: boolean;
  /** What it comes out of: a call, a getter, a member that held it. */
  source?: string;
  /** Of a direct error. */
  message?: string;
}

/** One origin for each place in the function's body that lets the error out. */
export function originsOf(chains: Chains, declaration: ts.Node, escape: Escape): Origin[] {
  return chains
    .everyRouteTo(escape, leaves(declaration))
    .map((sites) => originAlong(declaration, escape, sites));
}

/** The message of each `throw` behind an error, however deep. Undefined unless all are known. */
export function messagesBehind(chains: Chains, escape: Escape): string[] | undefined {
  const seen = new Set<Cell>();
  const messages = chains
    .everyRouteTo(escape, (cell) => seen.add(cell).size > MAX_STEPS)
    .map((route) => {
      const made = creationAlong(route, escape);
      return made && (messageOf(made) || messageFromCaller(made, route));
    });
  return seen.size <= MAX_STEPS && messages.every((message): message is string => !!message)
    ? messages
    : undefined;
}

/** `invariant(ok, 'Too long')`, where the helper throws `new Error(message)`. */
function messageFromCaller(made: ts.Node, route: readonly ts.Node[]): string | undefined {
  const helper = ts.findAncestor(made, isFunction);
  const first = ts.isNewExpression(made) ? made.arguments?.[0]?.getText() : undefined;
  const index = helper?.parameters.findIndex(({ name }) => name.getText() === first) ?? -1;
  const caller = helper && route.findLast((site) => !encloses(helper, site));
  const isItsCall =
    caller && ts.isCallExpression(caller) && calleeName(caller)?.split('.').at(-1) === declaredName(helper);
  const given = isItsCall ? caller.arguments[index] : undefined;
  return given && !isInvocationNode(unwrap(given)) ? messageOf(given) : undefined;
}

function isOwn(declaration: ts.Node, node: ts.Node): boolean {
  const scope = ownerOf(declaration);
  if (!encloses(scope, node)) return false;
  // Other methods of the class are not part of its constructor.
  return (
    scope === declaration ||
    !ts.findAncestor(node, (each) => each.parent === scope && isFunction(each) && each !== declaration)
  );
}

function leaves(declaration: ts.Node): (cell: Cell) => boolean {
  return ({ subject }) => !isOwn(declaration, subject.node);
}

function originAlong(declaration: ts.Node, escape: Escape, route: readonly ts.Node[]): Origin {
  const sites = hasBody(declaration) ? route.filter((site) => isOwn(declaration, site)) : route;
  const site = sites.at(-1);
  if (!site || site === declaration) return { direct: true };
  const made = creationAlong(sites, escape);
  const names = sites.map(calleeName).filter((name) => !/^(?:then|catch|finally)$/.test(name ?? ''));
  // A signature has no code of its own, so it names the implementation.
  if (!hasBody(declaration)) return { site, direct: !!made, source: names.find(Boolean) };
  if (!made) return { site, direct: false, source: names.findLast(Boolean) };
  const thrown = unwrap(made as ts.Expression);
  const place = { site: sites.findLast(isThrower) ?? site, direct: true };
  return isAccess(thrown) ? { ...place, source: calleeName(thrown) } : { ...place, message: messageOf(made) };
}

const isThrower = (site: ts.Node): boolean => ts.isThrowStatement(site) || isRejecting(site);

/** The expression that makes the error, if these sites end there. */
function creationAlong(sites: readonly ts.Node[], escape: Escape): ts.Node | undefined {
  const site = sites.at(-1);
  const thrower = sites.findLast(isThrower);
  if (site && thrower && encloses(thrower, site)) return thrownBy(thrower);
  return site && ts.isNewExpression(site) && makes(site, escape) ? site : undefined;
}

function makes(site: ts.NewExpression, { answer }: Escape): boolean {
  return answer.kind === 'error' && site.expression.getText().split('.').at(-1) === answer.errorClass.name;
}

function thrownBy(site: ts.Node): ts.Node | undefined {
  return ts.isThrowStatement(site) ? site.expression : ((site as ts.CallExpression).arguments[0] ?? site);
}

/** The message of `new A('…')`, with `…` for what is only known at run time. */
function messageOf(thrown: ts.Node): string {
  const node = unwrap(thrown as ts.Expression);
  // Object.assign(new Error('…'), { code })
  const [inner] = ts.isCallExpression(node) ? node.arguments : [];
  if (inner && ts.isNewExpression(inner)) return messageOf(inner);
  const candidates =
    isInvocationNode(node) && !ts.isTaggedTemplateExpression(node) ? (node.arguments ?? []) : [node];
  const text = candidates.map(textOf).find((each) => /[\p{L}\p{N}]/u.test(each)) ?? '';
  const line = text
    .replace(/\s+/g, ' ')
    .replace(/…(?: ?…)+/g, '…')
    .trim();
  if (line.length <= MAX_MESSAGE) return line;
  const sentence = /^.{20,}?[.!?](?= )/.exec(line)?.[0];
  return sentence && sentence.length <= MAX_MESSAGE
    ? sentence
    : `${line.slice(0, MAX_MESSAGE).replace(/[\s,;:…]*\S*$/u, '') || [...line].slice(0, MAX_MESSAGE / 2).join('')}…`;
}

function textOf(expression: ts.Expression): string {
  const parts: string[] = [];
  let node = unwrap(expression);
  for (
    ;
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
    node = unwrap(node.left)
  )
    parts.unshift(textOf(node.right));
  if (ts.isTemplateExpression(node))
    return (
      [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)].join('…') + parts.join('')
    );
  return (ts.isStringLiteralLike(node) ? node.text : '…') + parts.join('');
}
