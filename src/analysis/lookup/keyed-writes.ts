// Methods that are replaced under a computed key: `for (const name of names) this[name] = logged(this[name])`.

import { ts } from 'ts-morph';
import { once } from '../../maps.js';
import type { Lookup } from './lookup.js';
import { accessedName, assignmentTo, isAccess, isFunction, outermost, unwrap } from '../../syntax/nodes.js';

interface KeyedWrite {
  target: ts.ElementAccessExpression;
  holder: ts.Node;
}

export class KeyedWrites {
  constructor(private readonly lookup: Lookup) {}

  mayReplace(site: ts.Node, name: string): boolean {
    return this.all().some(
      ({ target, holder }) =>
        this.lookup.doubles.writeReaches(target, holder, site) && this.mayName(target, name),
    );
  }

  /** With a key of any text, code that reads the old value is wrapping it. Code that does not is adding new members. */
  private mayName(target: ts.ElementAccessExpression, name: string): boolean {
    const { symbols, types } = this.lookup;
    const keys = types.partsOf(symbols.typeAt(target.argumentExpression));
    if (keys.every((key) => key.flags & ts.TypeFlags.ESSymbolLike)) return false;
    if (keys.every((key) => key.isStringLiteral())) return keys.some(({ value }) => value === name);
    const around = ts.findAncestor(
      target,
      (node) => ts.isBlock(node) || ts.isIterationStatement(node, false) || isFunction(node),
    );
    return (around ?? target.parent).getText().split(target.getText()).length > 2;
  }

  /** `this[key] = …` and `A.prototype[key] = …` that store a new function. Binding a method changes nothing. */
  readonly all = once((): KeyedWrite[] => {
    const { hierarchy, index, symbols } = this.lookup;
    const isNewFunction = (value: ts.Expression): boolean => {
      if (!ts.isCallExpression(value)) return isFunction(value);
      const isBound = isAccess(value.expression) && accessedName(value.expression) === 'bind';
      const wraps = value.arguments.some((given) => /\[.*\]/.test(given.getText()));
      return (
        !isBound &&
        (symbols.typeAt(value).getCallSignatures().length > 0 ||
          (wraps && !!(symbols.typeAt(value).flags & ts.TypeFlags.Any)))
      );
    };
    return index.collect('extendedObjects').flatMap((object) => {
      const target = outermost(object).parent;
      if (!ts.isElementAccessExpression(target) || ts.isLiteralExpression(target.argumentExpression))
        return [];
      const holder = hierarchy.holderOf(target);
      const value = holder && assignmentTo(target)?.right;
      return value && isNewFunction(unwrap(value)) ? { target, holder } : [];
    });
  });
}
