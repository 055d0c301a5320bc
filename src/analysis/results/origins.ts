// Where in a function an error first appears, and how to say so in a tag.

import { ts } from 'ts-morph';
import { ownerOf } from '../lookup/function-shape.js';
import { encloses, hasBody, isAccess, isFunction, isInvocationNode, unwrap } from '../lookup/syntax.js';
import type { Cell } from '../solver/cell.js';
import type { Escape } from './behaviour.js';
import { calleeName, isRejecting } from './chain-text.js';
import type { Chains } from './chains.js';

const MAX_MESSAGE = 80;

/** Where, within a function, an error first appears. */
export interface Origin {
  site?: ts.Node;
  /** The function's own code makes the error, rather than letting it through from a call. */
  direct: boolean;
  description: string;
}

/** The origin that explains most. */
export function originOf(chains: Chains, declaration: ts.Node, escape: Escape): Origin {
  return originAlong(declaration, escape, chains.sitesTo(escape, leaves(declaration)));
}

/** One origin for each place in the function's body that lets the error out. */
export function originsOf(chains: Chains, declaration: ts.Node, escape: Escape): Origin[] {
  return chains
    .everyRouteTo(escape, leaves(declaration))
    .map((sites) => originAlong(declaration, escape, sites));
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
  if (!site || site === declaration) return { direct: true, description: '' };
  const thrower = sites.findLast((each) => ts.isThrowStatement(each) || isRejecting(each));
  const made =
    thrower && encloses(thrower, site)
      ? thrownBy(thrower)
      : ts.isNewExpression(site) && makes(site, escape)
        ? site
        : undefined;
  if (made) {
    const held = isAccess(unwrap(made as ts.Expression))
      ? calleeName(unwrap(made as ts.Expression))
      : undefined;
    return { site: thrower ?? site, direct: true, description: held ? derivedFrom(held) : messageOf(made) };
  }
  const name = sites.map(calleeName).findLast(Boolean);
  return { site, direct: false, description: name ? derivedFrom(name) : '' };
}

const derivedFrom = (name: string): string => `From \`${name.replaceAll('`', "'")}\`.`;

function makes(site: ts.NewExpression, { answer }: Escape): boolean {
  return answer.kind === 'error' && site.expression.getText().split('.').at(-1) === answer.errorClass.name;
}

function thrownBy(site: ts.Node): ts.Node | undefined {
  return ts.isThrowStatement(site) ? site.expression : ((site as ts.CallExpression).arguments[0] ?? site);
}

/** The message of `new A('…')`, with `…` for what is only known at run time. */
function messageOf(thrown: ts.Node): string {
  const node = unwrap(thrown as ts.Expression);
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
