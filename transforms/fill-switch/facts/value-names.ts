import { ts } from 'ts-morph';
import { hasModifier } from '../../../src/syntax/nodes.js';

const { SymbolFlags } = ts;

/** Enough for `library.Namespace.Class.member`. */
const MAX_DEPTH = 3;

export function resolveAlias(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  const exported = checker.getExportSymbolOfSymbol(symbol);
  return exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
}

/** What a name means at a place, type-only imports included. */
export function lookUp(name: string, place: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  return checker.resolveName(name, place, SymbolFlags.Value, false);
}

/** The members to read from `holder` to get `target`, by the shortest way. Type-only exports are not members. */
export function pathFrom(
  holder: ts.Symbol,
  target: ts.Symbol,
  checker: ts.TypeChecker,
): string[] | undefined {
  const queue = [{ symbol: resolveAlias(holder, checker), path: [] as string[] }];
  const seen = new Set<ts.Symbol>();
  for (const { symbol, path } of queue) {
    if (symbol === target) return path;
    if (seen.has(symbol) || path.length === MAX_DEPTH) continue;
    seen.add(symbol);
    if (!(symbol.flags & (SymbolFlags.ValueModule | SymbolFlags.Class))) continue;
    const type = checker.getTypeOfSymbol(symbol);
    for (const member of type.getProperties()) {
      if (isPublic(member) && type.getProperty(member.name))
        queue.push({ symbol: resolveAlias(member, checker), path: [...path, member.name] });
    }
  }
  return undefined;
}

export function isPublic({ valueDeclaration, name }: ts.Symbol): boolean {
  if (/^(?:#|__@|export=$)/.test(name)) return false;
  return !valueDeclaration || !hasModifier(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** The names of a declaration and of the namespaces and classes around it, innermost first. */
export function enclosingNames(declaration: ts.Node): string[] {
  const names: string[] = [];
  for (let node = declaration; node.parent; node = node.parent) {
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.push(name.text);
  }
  return names;
}

export type ImportBinding =
  ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier | ts.ImportEqualsDeclaration;

export function importBindingsIn(file: ts.SourceFile): ImportBinding[] {
  return file.statements.flatMap((statement): ImportBinding[] => {
    if (ts.isImportEqualsDeclaration(statement)) return [statement];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    if (!clause) return [];
    const { name, namedBindings } = clause;
    const named =
      namedBindings && (ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings]);
    return [...(name ? [clause] : []), ...(named ?? [])];
  });
}

/** Whether the module that a binding comes from has it at run time, and not only through `export type`. */
export function isExportedAsValue(binding: ts.Node, checker: ts.TypeChecker): boolean {
  const specifier = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
  const module = specifier && checker.getSymbolAtLocation(specifier);
  if (!module || !ts.isImportSpecifier(binding)) return true;
  const exported = module.exports?.get(ts.InternalSymbolName.ExportEquals) ?? module;
  const name = (binding.propertyName ?? binding.name).text;
  return checker.getTypeOfSymbol(resolveAlias(exported, checker)).getProperty(name) !== undefined;
}
