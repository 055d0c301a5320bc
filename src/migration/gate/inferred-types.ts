import { ts } from 'ts-morph';
import { findAll } from '../../edits/compiler-nodes.js';

const { NoTruncation, UseFullyQualifiedType } = ts.TypeFormatFlags;

/** Whether the functions of a file that differ between two programs still give the compiler the same types. */
export function keepsInferredTypes(file: string, old: ts.Program, current: ts.Program): boolean {
  const [before, after] = [old.getSourceFile(file), current.getSourceFile(file)];
  return !!before && !!after && inferredIn(before, after, old) === inferredIn(after, before, current);
}

/** What the changed functions return, and what they assign to members, which may take their types from that. */
function inferredIn(tree: ts.SourceFile, other: ts.SourceFile, program: ts.Program): string {
  const checker = program.getTypeChecker();
  const flags = NoTruncation | UseFullyQualifiedType;
  const unchanged = new Set(findAll(other, ts.isFunctionLike).map((each) => each.getText()));
  const changed = findAll(tree, ts.isFunctionLike).filter((each) => !unchanged.has(each.getText()));
  const types = changed.flatMap((each) => {
    const signature = checker.getSignatureFromDeclaration(each);
    const assigned = findAll(each, isMemberAssignment).map(
      ({ left, right }) =>
        `${left.getText()}: ${checker.typeToString(checker.getTypeAtLocation(right), undefined, flags)}`,
    );
    return [signature && checker.signatureToString(signature, undefined, flags), ...assigned];
  });
  return types.join('\n');
}

function isMemberAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    !ts.isIdentifier(node.left)
  );
}
