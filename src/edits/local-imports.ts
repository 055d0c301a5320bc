import { ts } from 'ts-morph';
import { memoize } from '../maps.js';
import { packageScopeOf, perSnapshot } from '../project/package-scope.js';
import type { Snapshot } from '../project/snapshot.js';

/** An `import`, `export … from`, `require` or `import()` of another source of the same package. */
export interface LocalImport {
  literal: ts.StringLiteralLike;
  target: ts.SourceFile;
  /** It is not there at run time. */
  isTypeOnly: boolean;
}

/** What the compiler keeps of imports without declaring it. */
interface Resolutions {
  getResolvedModuleFromModuleSpecifier(
    literal: ts.Node,
    file: ts.SourceFile,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

/** Every specifier of a file, those of `require` included. */
export function specifiersIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const { imports = [] } = file as { imports?: ts.StringLiteralLike[] };
  return imports.filter((literal) => literal.pos >= 0);
}

export const localImportsOf = (file: ts.SourceFile, snapshot: Snapshot): LocalImport[] =>
  importsIn(snapshot)(file);

const importsIn = perSnapshot((snapshot) => {
  const program = snapshot.program as ts.Program & Resolutions;
  const sources = new Map(snapshot.sources.map((source) => [source.fileName, source]));
  const folderOf = memoize(({ fileName }: ts.SourceFile) => packageScopeOf(fileName, snapshot).folder);
  return memoize((file: ts.SourceFile) =>
    specifiersIn(file).flatMap((literal): LocalImport | [] => {
      const resolved = program.getResolvedModuleFromModuleSpecifier(literal, file)?.resolvedModule;
      const target = resolved && sources.get(resolved.resolvedFileName);
      return target && target !== file && folderOf(target) === folderOf(file)
        ? { literal, target, isTypeOnly: isTypeOnly(literal) }
        : [];
    }),
  );
});

export function isTypeOnly({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isImportDeclaration(parent)) return !!parent.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(parent)) return parent.isTypeOnly;
  return ts.isLiteralTypeNode(parent) || ts.isJSDocImportTag(parent);
}
