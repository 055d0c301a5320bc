// The assignments to a variable, and which of them a given read can see.

import { ts } from 'ts-morph';
import { memoize } from '../../maps.js';
import { reachingWrites } from './reaching.js';
import type { Symbols } from './symbols.js';
import { assignmentTo, dottedName } from '../../syntax/nodes.js';
import type { WriteIndex } from './write-index.js';

/** Where a variable, function or class is written to after its declaration. */
export class VariableWrites {
  readonly assignmentsTo = memoize((declaration: ts.Node) => this.find('assigned', declaration));
  readonly extensionsOf = memoize((declaration: ts.Node) => this.find('extended', declaration));
  /** The assignments that give it a part of itself: `node = node.left`. */
  readonly ownPartsOf = memoize((declaration: ts.Node): readonly ts.Node[] =>
    this.assignmentsTo(declaration).filter((target) => {
      const value = assignmentTo(target)?.right;
      return !!value && !!dottedName(value)?.startsWith(`${target.text}.`);
    }),
  );
  private readonly reachingFrom = memoize((declaration: ts.Node) =>
    memoize((reference: ts.Identifier) =>
      reachingWrites(reference, declaration, this.assignmentsTo(declaration)),
    ),
  );

  constructor(
    private readonly symbols: Symbols,
    private readonly index: WriteIndex,
  ) {}

  /** What can have given `reference` its value, or `undefined` if nothing ever assigns to the name. */
  reaching(reference: ts.Identifier, declaration: ts.Node): readonly ts.Node[] | undefined {
    return this.assignmentsTo(declaration).length > 0 ? this.reachingFrom(declaration)(reference) : undefined;
  }

  private find(kind: 'assigned' | 'extended', declaration: ts.Node): readonly ts.Identifier[] {
    const { name } = declaration as ts.NamedDeclaration;
    return name && ts.isIdentifier(name)
      ? this.index.candidates(kind, name).filter((each) => this.symbols.refersTo(each, declaration))
      : [];
  }
}
