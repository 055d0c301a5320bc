import { ts } from 'ts-morph';
import type { Span } from '../../files/place.js';

/**
 * The statements and class members in which edits that keep all types can add a diagnostic: those at the spans, and
 * those that mention a name which now means something else. Undefined where only a check of the whole file will tell.
 */
export function regionsAt(
  spans: readonly Span[],
  renamed: readonly string[],
  tree: ts.SourceFile,
  program: ts.Program,
): ts.Node[] | undefined {
  const { noUnusedLocals, noUnusedParameters } = program.getCompilerOptions();
  // The compiler reports what is unused only for a whole file.
  if (noUnusedLocals || noUnusedParameters || tree.text.includes('@ts-expect-error')) return undefined;
  const isAffected = ({ pos, end }: ts.TextRange): boolean =>
    spans.some((span) => span.start <= end && pos <= span.end) ||
    renamed.some((name) => tree.text.slice(pos, end).includes(name));
  return tree.statements.filter(isAffected).flatMap((statement): ts.Node[] => {
    if (!ts.isClassDeclaration(statement)) return [statement];
    const members = statement.members.filter(isAffected);
    // Whether a field gets a value is checked with its class.
    const needsClass =
      isAffected({ pos: statement.pos, end: statement.members.pos }) ||
      members.some(ts.isConstructorDeclaration);
    return needsClass ? [statement] : members;
  });
}

/** A check of parts of a file, as an editor makes for the lines in view. The typings leave its last parameter out. */
export function hasFaultsIn(regions: readonly ts.Node[], tree: ts.SourceFile, program: ts.Program): boolean {
  const check = program.getSemanticDiagnostics as (
    tree: ts.SourceFile,
    token: undefined,
    nodes: readonly ts.Node[],
  ) => readonly ts.Diagnostic[];
  return program.getSyntacticDiagnostics(tree).length > 0 || check(tree, undefined, regions).length > 0;
}
