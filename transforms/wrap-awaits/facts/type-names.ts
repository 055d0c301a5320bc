import { ts } from 'ts-morph';
import type { ErrorClass } from '../../../src/analysis/index.js';
import { findAll } from '../../../src/edits/compiler-nodes.js';
import type { ModuleLink } from '../../../src/edits/imports.js';
import { linkTo } from '../../../src/edits/module-links.js';
import { memoize } from '../../../src/maps.js';
import { packageScopeOf, perSnapshot } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { LONGEST_TYPE } from './lost-types.js';
import { numbered } from './names.js';

export interface TypeImport {
  link: ModuleLink;
  imported: string;
  local: string;
}

/** A type in words, with the imports that make them valid. */
export interface Spelling {
  text: string;
  imports: TypeImport[];
}

interface ImportableModule {
  specifier: string;
  symbol: ts.Symbol | undefined;
}

const { SymbolFlags } = ts;
const AS_TYPE = SymbolFlags.Type | SymbolFlags.Namespace;

/** Spells types for one file, by the names in scope or else through type-only imports. */
export class TypeNames {
  private readonly checker: ts.TypeChecker;
  private readonly locals = new Set<string>();

  constructor(
    private readonly file: ts.SourceFile,
    private readonly snapshot: Snapshot,
  ) {
    this.checker = snapshot.program.getTypeChecker();
  }

  /** Undefined for a class that has no type, needs type arguments, or is not exported. */
  ofClass(errorClass: ErrorClass, place: ts.Node): Spelling | undefined {
    if (errorClass.primitive) return { text: errorClass.name, imports: [] };
    const symbol = this.symbolOf(errorClass);
    if (!symbol || !(symbol.flags & SymbolFlags.Type)) return undefined;
    const { localTypeParameters = [] } = this.checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    return localTypeParameters.every((each) => each.getDefault()) ? this.ofSymbol(symbol, place) : undefined;
  }

  /** Undefined for a type that no person would write out. */
  ofType(type: ts.Type, place: ts.Node): Spelling | undefined {
    const { NoTruncation, UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType } =
      ts.NodeBuilderFlags;
    const { text: code } = this.file;
    const quotes = code.split("'").length > code.split('"').length ? UseSingleQuotesForStringLiteralType : 0;
    const printed = this.checker.typeToTypeNode(
      type,
      undefined,
      NoTruncation | UseAliasDefinedOutsideCurrentScope | quotes,
    );
    const isUnwritable = (node: ts.Node): node is ts.Node =>
      ts.isImportTypeNode(node) || ts.isTypeQueryNode(node) || node.kind === ts.SyntaxKind.AnyKeyword;
    if (!printed || findAll(printed, isUnwritable).length > 0) return undefined;

    const names = new Map<ts.Node, Spelling>();
    for (const { typeName } of findAll(printed, ts.isTypeReferenceNode)) {
      const first = firstOf(typeName);
      const { symbol } = first as { symbol?: ts.Symbol };
      const spelling = symbol && this.ofSymbol(symbol, place);
      if (!spelling) return undefined;
      names.set(first, spelling);
    }
    const substituteNode = (_: ts.EmitHint, node: ts.Node): ts.Node =>
      names.has(node) ? ts.factory.createIdentifier(names.get(node)!.text) : node;
    const text = ts
      .createPrinter({ removeComments: true }, { substituteNode })
      .printNode(ts.EmitHint.Unspecified, printed, this.file)
      .replace(/\s*\n\s*/g, ' ')
      .replaceAll('; }', ' }');
    return text.length > LONGEST_TYPE
      ? undefined
      : { text, imports: [...names.values()].flatMap(({ imports }) => imports) };
  }

  /** What a name, in an import or elsewhere, finally stands for. */
  targetOf(symbol: ts.Symbol): ts.Symbol {
    const exported = this.checker.getExportSymbolOfSymbol(symbol);
    return exported.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(exported) : exported;
  }

  private symbolOf({ name, declaration, package: home }: ErrorClass): ts.Symbol | undefined {
    const { symbol } = (declaration ?? {}) as { symbol?: ts.Symbol };
    if (symbol) return this.checker.getMergedSymbol(symbol);
    if (!home) return this.checker.resolveName(name, undefined, SymbolFlags.Type, false);
    const exported = this.modules()
      .filter(({ specifier }) => specifier === home || specifier.startsWith(`${home}/`))
      .map((module) => module.symbol && this.checker.tryGetMemberInModuleExports(name, module.symbol))
      .find(Boolean);
    return exported && this.targetOf(exported);
  }

  private ofSymbol(symbol: ts.Symbol, place: ts.Node): Spelling | undefined {
    const target = this.targetOf(symbol);
    const bindings = findAll(this.file, isImportBinding).flatMap(({ name }) => name?.text ?? []);
    const inScope = [declaredNameOf(target), ...bindings].find((name) => {
      const found = this.checker.resolveName(name, place, AS_TYPE, false);
      return found && this.targetOf(found).declarations?.[0] === target.declarations?.[0];
    });
    if (inScope !== undefined) return { text: inScope, imports: [] };
    const needed = this.importOf(target);
    return needed && { text: needed.local, imports: [needed] };
  }

  private readonly importOf = memoize((target: ts.Symbol): TypeImport | undefined => {
    const { file, checker, snapshot } = this;
    const home = target.declarations?.[0]?.getSourceFile();
    if (!home || home === file) return undefined;
    const folderOf = ({ fileName }: ts.SourceFile): string => packageScopeOf(fileName, snapshot).folder;
    const link = linkTo(home.fileName, file, snapshot);
    const own =
      link && folderOf(home) === folderOf(file)
        ? [{ ...link, symbol: checker.getSymbolAtLocation(home) }]
        : [];
    const name = declaredNameOf(target);
    for (const { specifier, symbol } of [...modulesImportedBy(file, checker), ...own, ...this.modules()]) {
      const imported = [name, 'default'].find((each) => {
        const exported = symbol && checker.tryGetMemberInModuleExports(each, symbol);
        return exported && this.targetOf(exported) === target;
      });
      if (imported === undefined) continue;
      const { identifiers } = file as { identifiers?: ReadonlyMap<string, string> };
      const local = numbered(name, (each) => !identifiers?.has(each) && !this.locals.has(each));
      this.locals.add(local);
      const types = prefersInlineTypes(snapshot) ? 'inline' : 'statement';
      return { link: { ...link, specifier, syntax: 'import', inert: true, types }, imported, local };
    }
    return undefined;
  });

  /** The packages that this one's files import, and which it therefore has. */
  private modules(): ImportableModule[] {
    return packageImportsIn(this.snapshot)(packageScopeOf(this.file.fileName, this.snapshot).folder);
  }
}

const firstOf = (name: ts.EntityName): ts.Identifier => (ts.isIdentifier(name) ? name : firstOf(name.left));

const isImportBinding = (node: ts.Node): node is ts.ImportClause | ts.ImportSpecifier =>
  ts.isImportClause(node) || ts.isImportSpecifier(node);

/** A default export has a name of its own too. */
function declaredNameOf(symbol: ts.Symbol): string {
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

function modulesImportedBy(file: ts.SourceFile, checker: ts.TypeChecker): ImportableModule[] {
  return file.statements.filter(ts.isImportDeclaration).map(({ moduleSpecifier }) => ({
    specifier: (moduleSpecifier as ts.StringLiteral).text,
    symbol: checker.getSymbolAtLocation(moduleSpecifier),
  }));
}

const packageImportsIn = perSnapshot((snapshot) =>
  memoize((folder: string): ImportableModule[] => {
    const modules = snapshot.sources
      .filter(({ fileName }) => packageScopeOf(fileName, snapshot).folder === folder)
      .flatMap((file) => modulesImportedBy(file, snapshot.program.getTypeChecker()))
      .filter(
        ({ specifier, symbol }) =>
          !specifier.startsWith('.') && symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile,
      );
    return [...new Map(modules.map((module) => [module.specifier, module])).values()];
  }),
);

/** `import { a, type B }`, unless the project always gives types a statement of their own. */
const prefersInlineTypes = perSnapshot(({ sources }): boolean => {
  const clauses = sources.flatMap(({ statements }) =>
    statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => importClause ?? []),
  );
  const hasInline = ({ namedBindings: named }: ts.ImportClause): boolean =>
    !!named && ts.isNamedImports(named) && named.elements.some(({ isTypeOnly }) => isTypeOnly);
  return clauses.some(hasInline) || !clauses.some(ts.isTypeOnlyImportDeclaration);
});
