import { ts } from 'ts-morph';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { memoize } from '../../../src/maps.js';
import { dottedName, isAccess } from '../../../src/syntax/nodes.js';
import { literalOf, type Primitive } from './literals.js';
import { valueOf, type Coverage } from './members.js';
import { referTo, type Reference } from './references.js';
import { isPublic } from './value-names.js';

/** A property that happens to hold one of these is not the way to spell it. */
const NOT_A_CONSTANT = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.BooleanLiteral;

export type Label = { value: Primitive } | Reference;

/** The types of members that get no label, and why. */
export interface Omission {
  cause: 'branded' | 'aliased' | 'unnamed' | 'dynamic';
  members: string[];
}

export interface Labels {
  labels: Label[];
  omitted: Omission[];
}

export function labelsFor(coverage: Coverage, node: ts.SwitchStatement, snapshot: Snapshot): Labels {
  const { missing, branded, aliased, hasConstantLabels } = coverage;
  const checker = snapshot.program.getTypeChecker();
  const labels = hasConstantLabels && missing.length > 0 ? spell(missing, node, snapshot) : [];
  const causes = [
    [hasConstantLabels ? 'unnamed' : 'dynamic', missing.filter((_, index) => !labels[index])],
    ['branded', branded],
    ['aliased', missing.length === 0 ? aliased : []],
  ] as const;
  const print = (member: ts.Type): string =>
    member.flags & ts.TypeFlags.UniqueESSymbol ? member.symbol.name : checker.typeToString(member);
  return {
    labels: labels.filter((label) => label !== undefined),
    omitted: causes.flatMap(([cause, members]) =>
      members.length > 0 ? [{ cause, members: members.map(print) }] : [],
    ),
  };
}

function spell(members: ts.Type[], node: ts.SwitchStatement, snapshot: Snapshot): (Label | undefined)[] {
  const checker = snapshot.program.getTypeChecker();
  const siblings = constantsBesideLabels(node, checker);
  const refer = memoize((symbol: ts.Symbol | undefined) => symbol && referTo(symbol, node, snapshot));

  return members.map((member) => {
    const symbol = member.getSymbol();
    const sibling = siblings.find(
      ({ type }) => type.getSymbol() === symbol && valueOf(type) === valueOf(member),
    );
    if (sibling) return { path: sibling.path };
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) return literalOf(member);
    if (!ts.isEnumMember(declaration)) return refer(symbol);
    const owner = refer(checker.getSymbolAtLocation(declaration.parent.name));
    return owner && { ...owner, path: [...owner.path, symbol.name] };
  });
}

/** After `case Kind.A:`, the other members of `Kind`, be it an enum or an object of constants. */
function constantsBesideLabels(
  node: ts.SwitchStatement,
  checker: ts.TypeChecker,
): { path: string[]; type: ts.Type }[] {
  const holders = new Map<string, ts.Type>();
  for (const { expression: label } of node.caseBlock.clauses.filter(ts.isCaseClause)) {
    if (!isAccess(label) || ts.isOptionalChain(label) || !dottedName(label.expression)) continue;
    holders.set(label.expression.getText(), checker.getTypeAtLocation(label.expression));
  }
  return [...holders].flatMap(([holder, type]) =>
    type
      .getProperties()
      .filter(
        (member) => isPublic(member) && !(member.flags & (ts.SymbolFlags.Accessor | ts.SymbolFlags.Optional)),
      )
      .map((member) => ({ path: [holder, member.name], type: checker.getTypeOfSymbol(member) }))
      .filter(
        (constant) => constant.type.flags & ts.TypeFlags.Unit && !(constant.type.flags & NOT_A_CONSTANT),
      ),
  );
}
