import { ts } from 'ts-morph';
import { findAll } from '../../edits/compiler-nodes.js';
import type { Span } from '../../files/place.js';

const { NoTruncation, UseFullyQualifiedType } = ts.TypeFormatFlags;

/** A union lists its members in the order in which a checker first met them. */
const PLAIN_UNION = /[\w$.'"[\]]+(?: \| [\w$.'"[\]]+)+/g;

/**
 * What the functions at these spans return, and what they assign to members, which may take their types from that.
 * Where it is the same before and after the edits, so is all that other code sees of them.
 */
export function inferredTypesAt(spans: readonly Span[], tree: ts.SourceFile, program: ts.Program): string {
  const checker = program.getTypeChecker();
  const flags = NoTruncation | UseFullyQualifiedType;
  const changed = findAll(tree, ts.isFunctionLike).filter(({ pos, end }) =>
    spans.some((span) => span.start < end && pos < span.end),
  );
  const types = changed.flatMap((each) => {
    const signature = checker.getSignatureFromDeclaration(each);
    const assigned = findAll(each, isMemberAssignment).map(
      ({ left, right }) =>
        `${left.getText()}: ${checker.typeToString(checker.getTypeAtLocation(right), undefined, flags)}`,
    );
    return [signature && checker.signatureToString(signature, undefined, flags), ...assigned];
  });
  return types.join('\n').replace(PLAIN_UNION, (union) => union.split(' | ').sort().join(' | '));
}

function isMemberAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    !ts.isIdentifier(node.left)
  );
}
