// Where in a function an error first appears.

import { ts } from 'ts-morph';
import { ownerOf } from '../../syntax/function-shape.js';
import { encloses, hasBody, isAccess, isFunction, unwrap } from '../../syntax/nodes.js';
import type { Cell } from '../solver/cell.js';
import type { Escape } from './behaviour.js';
import { calleeName, isThrowing, thrownBy } from './chain-text.js';
import type { Chains, ErrorRoute } from './chains.js';

/** Where, within a function, an error first appears. */
export interface Origin {
  site?: ts.Node;
  /** The function's own code makes the error, rather than letting it through from a call. */
  direct: boolean;
  /** What it comes out of: a call, a getter, a member that held it. */
  source?: string;
}

/** One origin for each place in the function's body that lets the error out. */
export function originsOf(
  chains: Chains,
  declaration: ts.Node,
  escape: Escape,
): (Origin & { route: ErrorRoute })[] {
  return chains
    .everyRouteTo(escape, leaves(declaration))
    .map((route) => ({ ...originAlong(declaration, escape, route.sites), route }));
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
  const place = { site: sites.findLast(isThrowing) ?? site, direct: true };
  return isAccess(thrown) ? { ...place, source: calleeName(thrown) } : place;
}

/** The expression that makes the error, if these sites end there. */
function creationAlong(sites: readonly ts.Node[], escape: Escape): ts.Node | undefined {
  const site = sites.at(-1);
  const thrower = sites.findLast(isThrowing);
  if (site && thrower && encloses(thrower, site)) return thrownBy(thrower);
  return site && ts.isNewExpression(site) && makes(site, escape) ? site : undefined;
}

function makes(site: ts.NewExpression, { answer }: Escape): boolean {
  return answer.kind === 'error' && site.expression.getText().split('.').at(-1) === answer.errorClass.name;
}
