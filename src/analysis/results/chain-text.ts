// Words for the steps of a call chain.

import { ts } from 'ts-morph';
import { functionOf } from '../lookup/sites.js';
import {
  calleeOf,
  dottedName,
  encloses,
  isAccess,
  isInvocationNode,
  scopeOf,
  unwrap,
} from '../../syntax/nodes.js';
import type { ChainStep } from '../../diagnostics/chain-step.js';
import { nameOf } from './functions.js';

/** What a place calls or reads, as briefly as a reader can still find it. */
export function calleeName(site: ts.Node): string | undefined {
  if (isInvocationNode(site)) {
    const callee = calleeOf(site);
    const name =
      callee.kind === ts.SyntaxKind.SuperKeyword
        ? 'super'
        : callee.kind === ts.SyntaxKind.ImportKeyword
          ? 'import'
          : shortName(callee);
    return name && ts.isNewExpression(site) ? `new ${name}` : name;
  }
  if (isAccess(site) || ts.isIdentifier(site)) return shortName(site);
  const member = ts.isClassElement(site) || ts.isObjectLiteralElement(site) ? nameOf(site) : undefined;
  return member === 'anonymous' ? undefined : member;
}

function shortName(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  const name = dottedName(node)?.replace(/^this\./, '');
  // `rows[0].trim` reads as `rows.0.trim`.
  if (name)
    return name
      .replace(/\.(\d+)\b/g, '[$1]')
      .split('.')
      .slice(-2)
      .join('.');
  if (!ts.isElementAccessExpression(node))
    return ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
  const object = shortName(node.expression);
  return object && `${object}[${dottedName(node.argumentExpression) ?? '…'}]`;
}

export function placeOf(node: ts.Node): { file: string; line: number; column: number } {
  const file = node.getSourceFile();
  const named = isInvocationNode(node) ? calleeOf(node) : node;
  const start = (ts.isPropertyAccessExpression(named) ? named.name : node).getStart(file);
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

/** A route without the way through a helper that is only handed a promise, as by `awaitable(load())` and its rethrow. */
export function withoutCarriers(sites: readonly ts.Node[]): ts.Node[] {
  const kept: ts.Node[] = [];
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at]!;
    const carried = ts.isCallExpression(site)
      ? sites.findIndex((later, position) => position > at && isInvocationNode(later))
      : -1;
    if (carried < 0 || !isEvaluatedFor(site as ts.CallExpression, sites[carried]!)) kept.push(site);
    else {
      const givesPair = ts.isAwaitExpression(site.parent) && isDestructured(site.parent);
      const rethrow = givesPair ? kept.findLastIndex(ts.isThrowStatement) : -1;
      if (rethrow >= 0 && scopeOf(kept[rethrow]!) === scopeOf(site)) kept.length = rethrow;
      at = carried - 1;
    }
  }
  return kept;
}

const isEvaluatedFor = (call: ts.CallExpression, site: ts.Node): boolean =>
  call.arguments.some((each) => encloses(each, site)) && scopeOf(site) === scopeOf(call);

const isDestructured = ({ parent }: ts.Node): boolean =>
  ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name);

export function describeChain(route: readonly ts.Node[], error: string): ChainStep[] {
  const sites = withoutCarriers(route);
  // Making the error is part of throwing it.
  const made = sites.findLastIndex(ts.isThrowStatement);
  const isMaking = (site: ts.Node): boolean =>
    made >= 0 && site.pos >= sites[made]!.pos && site.end <= sites[made]!.end;
  const shown = sites.slice(made + 1).every(isMaking) && made >= 0 ? sites.slice(0, made + 1) : sites;
  return shown.flatMap((site, position): ChainStep[] => {
    const text = describeSite(site, error, position === shown.length - 1);
    const next = shown[position + 1];
    // In `load().then(show)` the step that matters is `load`.
    const onlyCarries = !!next && encloses(site, next) && !isDefinition(site);
    return text && !onlyCarries ? [{ ...placeOf(site), text }] : [];
  });
}

function describeSite(site: ts.Node, error: string, isLast: boolean): string | undefined {
  if (ts.isThrowStatement(site)) return isLast ? `throws ${error}` : 'throws the error again';
  if (isLast && ts.isFunctionLike(site)) return `declares ${error} in a tag`;
  const name = calleeName(site);
  if (name === undefined)
    return isLast ? `${error === 'unknown' ? 'runs unknown code' : `throws ${error}`}` : undefined;
  if (isLast && isRejecting(site)) return `rejects with ${error === 'unknown' ? 'an unknown error' : error}`;
  if (isLast && name === `new ${error}`) return `creates ${error}`;
  const verb = isDefinition(site) ? 'is implemented by' : isAccess(site) ? 'uses' : 'calls';
  const ending = !isLast
    ? ''
    : error === 'unknown'
      ? ', whose errors are unknown'
      : `, which can throw ${error}`;
  return `${verb} \`${name}\`${ending}`;
}

export const isRejecting = (site: ts.Node): boolean =>
  ts.isCallExpression(site) && /^(?:Promise\.)?_?rej(?:ect)?$/.test(site.expression.getText());

export const isThrowing = (site: ts.Node): boolean => ts.isThrowStatement(site) || isRejecting(site);

/** The value of a `throw`, or of a call that rejects. */
export const thrownBy = (site: ts.Node): ts.Expression =>
  ts.isThrowStatement(site)
    ? site.expression
    : ((site as ts.CallExpression).arguments[0] ?? (site as ts.Expression));

const isDefinition = (site: ts.Node): boolean =>
  ts.isClassElement(site) || ts.isObjectLiteralElement(site) || (isAccess(site) && !!functionOf(site));
