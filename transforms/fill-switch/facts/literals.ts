import { ts } from 'ts-morph';

const { TypeFlags } = ts;

export type Primitive = string | number | bigint | boolean | null | undefined;

/** Undefined for a unique symbol, or an enum member whose value is computed. */
export function literalOf(type: ts.Type): { value: Primitive } | undefined {
  if (type.flags & TypeFlags.Undefined) return { value: undefined };
  if (type.flags & TypeFlags.Null) return { value: null };
  if (type.flags & TypeFlags.BooleanLiteral) {
    return { value: (type as { intrinsicName?: string }).intrinsicName === 'true' };
  }
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return {
    value: typeof value === 'object' ? BigInt(`${value.negative ? '-' : ''}${value.base10Value}`) : value,
  };
}

/**
 * Members as their author listed them, or else sorted by value. The checker's order depends on what it happened to
 * check first, which must not show in the output.
 */
export function inWrittenOrder(
  members: ts.Type[],
  discriminant: ts.Expression,
  checker: ts.TypeChecker,
): ts.Type[] {
  if (members.length < 2) return members;
  const declaration = checker.getSymbolAtLocation(discriminant)?.valueDeclaration as
    { type?: ts.TypeNode } | undefined;
  const written = listedIn(declaration?.type, checker);

  function keyOf(member: ts.Type): (string | number | bigint)[] {
    const named = member.getSymbol()?.valueDeclaration;
    if (named) return [0, named.getSourceFile().fileName, named.pos];
    const value = literalOf(member)?.value;
    if (value === null || value === undefined || typeof value === 'boolean') {
      return [4, [true, false, null, undefined].indexOf(value)];
    }
    return written.includes(value) ? [1, written.indexOf(value)] : [typeof value === 'string' ? 2 : 3, value];
  }

  const keyed = members.map((member) => ({ member, key: keyOf(member) }));
  keyed.sort(({ key: a }, { key: b }) => {
    const at = a.findIndex((part, index) => part !== b[index]);
    return (a[at] ?? 0) < (b[at] ?? 0) ? -1 : 1;
  });
  return keyed.map(({ member }) => member);
}

/** The literals of a union as written, through type aliases. */
function listedIn(
  node: ts.TypeNode | undefined,
  checker: ts.TypeChecker,
  seen = new Set<ts.Node>(),
): Primitive[] {
  if (!node || seen.has(node)) return [];
  seen.add(node);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((part) => listedIn(part, checker, seen));
  const type = checker.getTypeFromTypeNode(node);
  if (ts.isLiteralTypeNode(node)) return [literalOf(type)?.value];
  return listedIn(type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type, checker, seen);
}
