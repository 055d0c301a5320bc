// Methods that are replaced by a merge: `Object.assign(this, options)`, `Object.assign(A.prototype, mixin)`, `setState(…)`.

import { ts } from 'ts-morph';
import { once } from '../../maps.js';
import type { Lookup } from './lookup.js';
import { functionOf } from './sites.js';
import { declaredName, dottedName, passedTo } from '../../syntax/nodes.js';

interface Merge {
  holder: ts.Node;
  source: ts.Expression;
}

export class Merges {
  constructor(private readonly lookup: Lookup) {}

  mayReplace(site: ts.Node, name: string): boolean {
    return this.all().some(
      ({ holder, source }) =>
        this.lookup.doubles.writeReaches(source, holder, site) && this.maySupply(source, site, name),
    );
  }

  /** `state = { onClose() {} }`, where `this.setState({ onClose })` gives another. */
  isSetAsState(site: ts.Node): boolean {
    const isSetState = (node: ts.Node): boolean =>
      ts.isCallExpression(node) && dottedName(node.expression) === 'this.setState';
    return (
      ts.isObjectLiteralElement(site) &&
      ts.isObjectLiteralExpression(site.parent) &&
      !!ts.findAncestor(site, ts.isClassLike) &&
      this.lookup.index
        .membersNamed(declaredName(site) ?? '')
        .some((other) => other.getSourceFile() === site.getSourceFile() && ts.findAncestor(other, isSetState))
    );
  }

  /** Most merges copy data. A source that is untyped, or typed as the class itself, needs a literal that has the member. */
  private maySupply(source: ts.Expression, site: ts.Node, name: string): boolean {
    const { dispatch, index, symbols, types } = this.lookup;
    const type = symbols.typeAt(source).getNonNullableType();
    const declarations = symbols.declarationsIn(type, name).filter(symbols.hasSource);
    if (declarations.length > 0 && !declarations.includes(site)) return true;
    const isLoose = declarations.length > 0 || types.isUntyped(type) || type.getProperties().length === 0;
    return (
      isLoose &&
      index.membersNamed(name).some((other) => dispatch.isInPlainLiteral(other) && functionOf(other))
    );
  }

  /** A literal that is merged into a prototype is already among the class's members. */
  private readonly all = once((): Merge[] => {
    const { hierarchy, index } = this.lookup;
    return index.collect('extendedObjects').flatMap((target) => {
      const call = passedTo(target)?.call;
      const holder =
        call && dottedName(call.expression) === 'Object.assign' ? hierarchy.holderBehind(target) : undefined;
      const sources = holder ? call!.arguments!.slice(1) : [];
      return sources
        .filter(
          (source) => !ts.isObjectLiteralExpression(source) || target.kind === ts.SyntaxKind.ThisKeyword,
        )
        .map((source) => ({ holder: holder!, source }));
    });
  });
}
