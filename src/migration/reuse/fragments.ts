// Cuts a file into the fragments between which an edit can spread: statements, class members, and imported names.

import { ts } from 'ts-morph';
import { isWritten } from '../../syntax/internals.js';
import { findAll } from '../../edits/compiler-nodes.js';
import { hashOf } from '../../files/hash.js';
import { memoizeWeakly, once } from '../../maps.js';

export interface Fragment {
  file: string;
  node: ts.Node;
  /** With the comments that may matter. For a class, what comes before its members. */
  text: string;
  /** The names through which other code can reach it. */
  offers(): string[];
  /** Code can reach it with no name in sight, as it can an accessor. */
  isNameless(): boolean;
}

/** Members that the language or the platform reads by itself. */
const IMPLICIT =
  /^(?:then|catch|finally|toString|valueOf|toJSON|next|return|throw|get|set|code|name|prototype|__proto__|handleEvent)$/;

/** Blank lines and `//` comments that no tool reads, at the start of a fragment. */
const PLAIN_LEAD = /^(?:\s|\/\/(?!.*(?:[@<]|eslint|throws-migrate)).*)+/;

export const fragmentsOf = memoizeWeakly((tree: ts.SourceFile): Fragment[] => {
  const fragment = (node: ts.Node, text = node.getFullText(), owner = node): Fragment => {
    const sites = once(() => (ts.isClassDeclaration(node) ? [] : findAll(node, isSite).map(nameOfSite)));
    return {
      file: tree.fileName,
      node,
      text: text.replace(PLAIN_LEAD, ''),
      offers: once(() => [...declaredBy(owner), ...sites().flatMap((name) => name ?? [])]),
      isNameless: () => sites().some((name) => name === undefined || IMPLICIT.test(name)),
    };
  };
  return [...tree.statements, tree.endOfFileToken].flatMap((node) => {
    if (ts.isClassDeclaration(node)) {
      const members = node.members.map((member) => fragment(member, member.getFullText(), node));
      return [fragment(node, tree.text.slice(node.pos, node.members.pos)), ...members];
    }
    const names =
      ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? findAll(node, isSpecifier) : [];
    if (names.length === 0) return fragment(node);
    // Without its names, the statement still says which module is loaded, and how.
    const rest = tree.text.slice(node.pos, names[0]!.pos) + tree.text.slice(names.at(-1)!.end, node.end);
    return [
      fragment(node, rest),
      ...names.map((name) => fragment(name, `${name.getText()} ${hashOf(rest)}`)),
    ];
  });
});

export function isSpecifier(node: ts.Node): node is ts.ImportSpecifier | ts.ExportSpecifier {
  return ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
}

/** What gives a member a value. */
function isSite(node: ts.Node): node is ts.Node {
  if (ts.isClassElement(node)) return !ts.isConstructorDeclaration(node) && !ts.isSemicolonClassElement(node);
  if (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent))
    return !ts.isSpreadAssignment(node);
  if (ts.isParameter(node)) return ts.isParameterPropertyDeclaration(node, node.parent);
  if (ts.isIdentifier(node))
    return /^(?:abort|assign|definePropert(?:y|ies)|setPrototypeOf|inherits|Reflect|virtual)$/.test(
      node.text,
    );
  return (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) && isWritten(node);
}

function nameOfSite(site: ts.Node): string | undefined {
  const { name } = site as ts.NamedDeclaration;
  const isPlain = name && !ts.isAccessor(site) && (ts.isMemberName(name) || ts.isStringLiteral(name));
  return isPlain && /^#?[\p{ID_Continue}$]+$/u.test(name.text) ? name.text.replace('#', '') : undefined;
}

function declaredBy(statement: ts.Node): string[] {
  const isDefault =
    ts.isExportAssignment(statement) ||
    (ts.canHaveModifiers(statement) &&
      statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword));
  const namesIn = (node: ts.Node): string[] => findAll(node, ts.isIdentifier).map(({ text }) => text);
  if (ts.isExportDeclaration(statement))
    return statement.exportClause && ts.isNamespaceExport(statement.exportClause)
      ? namesIn(statement.exportClause)
      : [];
  if (ts.isImportDeclaration(statement))
    return findAll(statement, ts.isIdentifier).flatMap(({ parent, text }) =>
      isSpecifier(parent) ? [] : text,
    );
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  if (ts.isClassDeclaration(statement) || ts.isInterfaceDeclaration(statement)) {
    // A call through a base reaches its subtypes.
    return [statement.name ?? [], statement.heritageClauses ?? []]
      .flat()
      .flatMap(namesIn)
      .concat(isDefault ? 'default' : []);
  }
  const { name } = statement as ts.NamedDeclaration;
  if (isDefault && !name) return ['default'];
  const isNamed = name && !ts.isModuleDeclaration(statement) && !isSpecifier(statement);
  // Any other statement may alias, or act on, whatever it names.
  return [...namesIn(isNamed ? name : statement), ...(isDefault ? ['default'] : [])];
}
