// Classes that are used where an unrelated class is expected, which TypeScript allows if their shapes match.

import { ts } from 'ts-morph';
import { lineage } from '../model/error-class.js';
import { baseExpressionOf, parametersOf } from './function-shape.js';
import type { Lookup } from './lookup.js';
import { isFunction, outermost, passedTo, unwrap, walk } from './syntax.js';
import { declaredName } from './symbols.js';
import { callOf } from './uses.js';

/** The classes in whose place an instance of `made` is seen being put. Only written types are read, as that is cheap. */
export function classesStoodInFor(lookup: Lookup, made: ts.ClassLikeDeclaration): ts.Node[] {
  const { classes, index, uses } = lookup;
  const mixedInto = basesOfMixin(lookup, made);
  if (mixedInto.length > 0) return mixedInto;
  const name = declaredName(made);
  const hasNamesake = (member: ts.ClassElement): boolean =>
    (ts.isMethodDeclaration(member) || ts.isAccessor(member)) &&
    index.membersNamed(declaredName(member) ?? '').length > 1;
  if (name === undefined || !made.members.some(hasNamesake)) return [];
  const instances = uses.named(name, made).flatMap((use) => {
    const creation = callOf(use);
    return creation && ts.isNewExpression(creation) ? creation : [];
  });
  const expected = instances
    .flatMap((creation) =>
      [creation, ...namesFor(lookup, creation)]
        .flatMap((place) => expectedAt(lookup, place) ?? [])
        .map((type) => ({ creation, type })),
    )
    .filter(({ type }) => declaredName(type) !== name);
  return expected
    .filter(({ creation }) => classes.declarationAt(creation.expression) === made)
    .map(({ type }) => type);
}

/** The uses of `a`, for `const a = value`. */
function namesFor({ symbols, uses }: Lookup, value: ts.Node): ts.Node[] {
  const { parent } = outermost(value);
  if (!ts.isVariableDeclaration(parent) || parent.type || !ts.isIdentifier(parent.name)) return [];
  return uses
    .named(parent.name.text, parent, true)
    .filter((use) => passedTo(use) && ts.isIdentifier(use) && symbols.refersTo(use, parent));
}

/** The class that a parameter, variable, field or return type names. */
function expectedAt({ classes, symbols }: Lookup, value: ts.Node): ts.Node | undefined {
  const { parent } = outermost(value);
  const passed = passedTo(value);
  const callee = passed && classes.declarationAt(passed.call.expression);
  const typed = ts.isReturnStatement(parent)
    ? ts.findAncestor(parent, isFunction)
    : callee
      ? parametersOf(callee)[passed.index]
      : parent;
  const written = (typed as ts.VariableDeclaration | undefined)?.type;
  const symbol = written && ts.isTypeReferenceNode(written) ? symbols.symbolAt(written.typeName) : undefined;
  return (
    symbol && symbols.declarationsOf(symbol).find((each) => ts.isClassLike(each) && symbols.hasSource(each))
  );
}

/** `(Base) => class extends Base {}`: the classes that calls of it mention, with those that they extend. */
function basesOfMixin({ classes, symbols, uses }: Lookup, made: ts.ClassLikeDeclaration): ts.Node[] {
  const base = baseExpressionOf(made);
  const parameter =
    base && ts.findAncestor(made, isFunction) && symbols.symbolAt(unwrap(base))?.valueDeclaration;
  if (!parameter || !ts.isParameter(parameter)) return [];
  const { calls, others } = uses.callersOf(parameter.parent);
  const found = new Set<ts.Node>();
  // In `compose(Timed, Logged)(Base)` and `[Timed].reduce(apply, Base)`, the base is somewhere in the statement.
  for (const root of [...calls, ...others.map((use) => ts.findAncestor(use, ts.isStatement) ?? use)]) {
    walk(root, (node) => {
      const named =
        ts.isIdentifier(node) && /^[A-Z]/.test(node.text) ? classes.declarationAt(node) : undefined;
      if (named && ts.isClassLike(named))
        for (const { declaration } of lineage(classes.declared(named)))
          if (declaration) found.add(declaration);
    });
  }
  return [...found];
}
