import { ts } from 'ts-morph';

/** What a file builds on, read from its syntax alone. */
export interface Outline {
  /** The types from other files that it extends, implements or gives to an object, by their exported names. */
  bases: Set<string>;
  /** Its own types, on which other files may build in turn. */
  declared: string[];
}

export function outlineOf(tree: ts.SourceFile): Outline {
  const used: string[] = [];
  const exportedNames = new Map<string, string>();
  forEachNode(tree, (node) => {
    if (ts.isImportSpecifier(node) || ts.isBindingElement(node)) {
      const { name, propertyName } = node;
      if (propertyName && ts.isIdentifier(propertyName) && ts.isIdentifier(name))
        exportedNames.set(name.text, propertyName.text);
    }
    const base = ts.isHeritageClause(node) ? node : typeGivenToObject(node);
    if (base) forEachNode(base, (part) => ts.isIdentifier(part) && used.push(part.text));
  });
  const declared = overridableNamesIn(tree);
  const bases = used.filter((name) => !declared.includes(name));
  return { bases: new Set(bases.map((name) => exportedNames.get(name) ?? name)), declared };
}

/** The classes, interfaces and object types that have, or may inherit, a member with code behind it. */
export function overridableNamesIn(tree: ts.SourceFile): string[] {
  return tree.statements.flatMap((node) => {
    if (ts.isClassDeclaration(node)) return node.name?.text ?? [];
    if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) return [];
    let hasCode = false;
    forEachNode(node, (part) => (hasCode ||= ts.isFunctionLike(part) || ts.isHeritageClause(part)));
    return hasCode ? node.name.text : [];
  });
}

/** `T` in `const a: T = {…}`, `{…} satisfies T`, `{…} as T` and `function (): T { return {…} }`. */
function typeGivenToObject(node: ts.Node): ts.TypeNode | undefined {
  const { type } = node as { type?: ts.TypeNode };
  const mayGive = ts.hasOnlyExpressionInitializer(node) || ts.isFunctionLike(node) || ts.isExpression(node);
  if (!type || !mayGive) return undefined;
  let hasMethod = false;
  forEachNode(node, (part) => (hasMethod ||= ts.isObjectLiteralExpression(part) && mayHoldCode(part)));
  return hasMethod ? type : undefined;
}

function mayHoldCode({ properties }: ts.ObjectLiteralExpression): boolean {
  return properties.some(
    (each) => !ts.isPropertyAssignment(each) || !ts.isLiteralExpression(each.initializer),
  );
}

function forEachNode(node: ts.Node, visit: (node: ts.Node) => unknown): void {
  visit(node);
  node.forEachChild((child) => forEachNode(child, visit));
}
