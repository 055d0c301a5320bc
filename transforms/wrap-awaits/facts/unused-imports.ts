import { ts } from 'ts-morph';
import type { Span } from '../../../src/files/place.js';
import { encloses } from '../../../src/syntax/nodes.js';
import { mentionsOf } from './syntax.js';

/** The text to delete for the type-only imports that only `dropped` use, and `newText` does not. */
export function importsOnlyUsedBy(dropped: readonly ts.Node[], newText: string, file: ts.SourceFile): Span[] {
  const newWords = new Set(newText.match(/[\w$]+/g));
  const isUnused = (specifier: ts.ImportSpecifier): boolean => {
    const uses = mentionsOf(specifier.name.text, file).filter((each) => each.parent !== specifier);
    return (
      ts.isTypeOnlyImportDeclaration(specifier) &&
      !newWords.has(specifier.name.text) &&
      uses.length > 0 &&
      uses.every((use) => dropped.some((node) => encloses(node, use)))
    );
  };
  return file.statements.filter(ts.isImportDeclaration).flatMap((statement): Span[] => {
    const { name, namedBindings: named } = statement.importClause ?? {};
    if (dropped.length === 0 || !named || !ts.isNamedImports(named)) return [];
    const { elements } = named;
    if (!elements.some(isUnused)) return [];
    const last = elements.findLast((element) => !isUnused(element));
    if (!last && name) return [{ start: name.end, end: named.end }];
    if (!last) {
      const lineBreak = /^[ \t]*\r?\n/.exec(file.text.slice(statement.end))?.[0] ?? '';
      return [{ start: statement.getStart(), end: statement.end + lineBreak.length }];
    }
    const before = elements.slice(0, elements.indexOf(last));
    return [
      ...before.flatMap((element, at) =>
        isUnused(element) ? { start: element.getStart(), end: elements[at + 1]!.getStart() } : [],
      ),
      { start: last.end, end: elements.at(-1)!.end },
    ];
  });
}
