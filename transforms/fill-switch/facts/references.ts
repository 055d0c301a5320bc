import { ts } from 'ts-morph';
import type { ModuleLink } from '../../../src/edits/imports.js';
import { isInNodeModules, isWithin } from '../../../src/files/paths.js';
import { packageScopeOf } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { hasModifier, isFunction } from '../../../src/syntax/nodes.js';
import { linkTo } from '../../../src/edits/module-links.js';
import { importSyntaxOf } from '../../../src/edits/module-system.js';
import { memoizeWeakly } from '../../../src/maps.js';
import { loadsWithEffects } from './loading.js';
import { enclosingNames, importBindingsIn, isExportedAsValue, lookUp, pathFrom } from './value-names.js';

/** A name to import, or a type-only import to make a real one. */
export interface NeededImport {
  link: ModuleLink;
  imported: string;
  local: string;
}

/** How to spell an enum or a unique symbol as a value. */
export interface Reference {
  /** Code, then the members to read from it. */
  path: string[];
  needs?: NeededImport;
  /** The specifier of a module with effects, which the file will load only because of this reference. */
  loads?: string;
}

/** Undefined where no name gives the value at run time. */
export function referTo(target: ts.Symbol, place: ts.Node, snapshot: Snapshot): Reference | undefined {
  const declaration = target.valueDeclaration;
  if (!declaration || !existsAt(place, declaration, snapshot.program)) return undefined;
  return (
    throughScope(target, declaration, place, snapshot) ??
    throughNewImport(target, declaration, place, snapshot)
  );
}

function existsAt(place: ts.Node, declaration: ts.Declaration, program: ts.Program): boolean {
  const file = declaration.getSourceFile();
  if (file.isDeclarationFile || hasModifier(declaration, ts.ModifierFlags.Ambient)) {
    const { isolatedModules, verbatimModuleSyntax } = program.getCompilerOptions();
    const isInlined = ts.isEnumDeclaration(declaration) && hasModifier(declaration, ts.ModifierFlags.Const);
    // A project's own declarations often describe values that nothing creates.
    return isInlined ? !isolatedModules && !verbatimModuleSyntax : isInNodeModules(file.fileName);
  }
  const scopeOf = (node: ts.Node): ts.Node => ts.findAncestor(node, isFunction) ?? node.getSourceFile();
  return declaration.end <= place.pos || scopeOf(declaration) !== scopeOf(place);
}

function throughScope(
  target: ts.Symbol,
  declaration: ts.Node,
  place: ts.Node,
  snapshot: Snapshot,
): Reference | undefined {
  const checker = snapshot.program.getTypeChecker();
  const imported = importBindingsIn(place.getSourceFile()).map((binding) => binding.name?.text ?? '');
  const ways = [...new Set([...enclosingNames(declaration), ...imported])].flatMap((name) => {
    const symbol = lookUp(name, place, checker);
    const members = symbol && pathFrom(symbol, target, checker);
    const binding = symbol?.declarations?.[0];
    if (!members || !binding || !isExportedAsValue(binding, checker)) return [];
    return [{ name, members, binding, isTypeOnly: ts.isTypeOnlyImportDeclaration(binding) }];
  });
  const [best] = ways.sort((a, b) => +a.isTypeOnly - +b.isTypeOnly || a.members.length - b.members.length);
  if (!best) return undefined;

  const path = [best.name, ...best.members];
  const from = ts.findAncestor(best.binding, ts.isImportDeclaration)?.moduleSpecifier;
  if (!from || !ts.isStringLiteral(from)) return best.isTypeOnly ? undefined : { path };
  const loads = newLoad(from.text, checker.getSymbolAtLocation(from), place, snapshot);
  if (!best.isTypeOnly) return { path, loads };
  if (importSyntaxOf(place.getSourceFile(), snapshot) !== 'import') return undefined;
  const link = { specifier: from.text, syntax: 'import' } as const;
  return { path, loads, needs: { link, imported: best.name, local: best.name } };
}

/** From a module that the file imports already, such as a package's index, or else from the declaring file. */
function throughNewImport(
  target: ts.Symbol,
  declaration: ts.Node,
  place: ts.Node,
  snapshot: Snapshot,
): Reference | undefined {
  const checker = snapshot.program.getTypeChecker();
  const file = place.getSourceFile();
  const home = declaration.getSourceFile();
  const syntax = importSyntaxOf(file, snapshot);
  if (!syntax || home === file) return undefined;

  const modules = file.statements.filter(ts.isImportDeclaration).map(({ moduleSpecifier }) => ({
    link: { specifier: (moduleSpecifier as ts.StringLiteral).text, syntax } as ModuleLink | undefined,
    symbol: checker.getSymbolAtLocation(moduleSpecifier),
  }));
  const [own, other] = [file, home].map(({ fileName }) => packageScopeOf(fileName, snapshot).folder);
  const isSamePackage = own === other && isWithin(snapshot.root, home.fileName);
  if (snapshot.sources.includes(home) && isSamePackage) {
    modules.push({ link: linkTo(home.fileName, file, snapshot), symbol: checker.getSymbolAtLocation(home) });
  }
  for (const { link, symbol } of modules) {
    const [imported, ...members] = (symbol && pathFrom(symbol, target, checker)) ?? [];
    if (!link || !imported) continue;
    const local = freeName(
      imported === 'default' ? (enclosingNames(declaration).at(-1) ?? '') : imported,
      declaration,
      file,
    );
    const loads = newLoad(link.specifier, symbol, place, snapshot);
    return { path: [local, ...members], needs: { link: { ...link, inert: !loads }, imported, local }, loads };
  }
  return undefined;
}

function newLoad(
  specifier: string,
  module: ts.Symbol | undefined,
  place: ts.Node,
  snapshot: Snapshot,
): string | undefined {
  return loadsWithEffects(module, place.getSourceFile(), snapshot.program) ? specifier : undefined;
}

const chosenNames = memoizeWeakly<ts.SourceFile, Map<string, ts.Node>>(() => new Map());

/** A name that the file does not use, and that no other new import of the file has been given. */
function freeName(wanted: string, owner: ts.Node, file: ts.SourceFile): string {
  const chosen = chosenNames(file);
  const { identifiers } = file as { identifiers?: ReadonlyMap<string, string> };
  const isTaken = (name: string): boolean =>
    !!identifiers?.has(name) || (chosen.has(name) && chosen.get(name) !== owner);

  let name = wanted;
  for (let suffix = 2; isTaken(name); suffix++) name = `${wanted}${suffix}`;
  chosen.set(name, owner);
  return name;
}
