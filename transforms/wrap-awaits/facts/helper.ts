import { ts } from 'ts-morph';
import type { ModuleLink } from '../../../src/edits/imports.js';
import { numbered } from './names.js';
import { mentionsOf } from './syntax.js';
import type { HelperName, HelperUse, NewHelper, TupleShape } from './types.js';

/** The `[result, error]` helper that one file uses, generated or the project's own. */
export interface Helper extends TupleShape {
  link: ModuleLink;
  exportName: string;
  hasUnwrap: boolean;
  /** Whether a test of the error tells the compiler that the result is there. */
  narrows: boolean;
  takesAnyValue: boolean;
  takesTypeArgument: boolean;
  create?: NewHelper;
  warning?: string;
}

const HELPER_TRAITS = [
  /\bfunction awaitable\b/,
  /\bfunction unwrap\b/,
  /\[await \w+, null\]/,
  /=== null\s+\?/,
];

/** Goes by the code, so that the helper may be moved, renamed, reformatted or documented afresh. */
export function isHelperText(text: string): boolean {
  return HELPER_TRAITS.every((trait) => trait.test(text));
}

/** The declaration of the function that an expression names, through any import or alias. */
export function functionNamedBy(node: ts.Node, checker: ts.TypeChecker): ts.Declaration | undefined {
  return checker.getTypeAtLocation(node).getCallSignatures()[0]?.declaration;
}

export function isGeneratedAwaitable(declaration: ts.Declaration | undefined): boolean {
  if (!declaration || !ts.isFunctionDeclaration(declaration) || declaration.name?.text !== 'awaitable')
    return false;
  const file = declaration.getSourceFile();
  return file.isDeclarationFile ? /\bfunction unwrap\b/.test(file.text) : isHelperText(file.text);
}

/** The names under which a file has, or can have, the helper's functions. */
export function useOf(helper: Helper, file: ts.SourceFile, braces: boolean): HelperUse {
  const { link, failureTest, errorFirst, create } = helper;
  const nameOf = (imported: string): HelperName => {
    const local = importedAs(imported, link.specifier, file);
    if (local) return { imported, local, present: true };
    const wish = imported === 'default' ? 'awaitable' : imported;
    return { imported, local: numbered(wish, (name) => mentionsOf(name, file).length === 0), present: false };
  };
  return {
    link,
    failureTest,
    errorFirst,
    create,
    braces,
    awaitable: nameOf(helper.exportName),
    unwrap: nameOf('unwrap'),
  };
}

/** A name that the file imports at its top level and that nothing in it shadows. */
function importedAs(imported: string, specifier: string, file: ts.SourceFile): string | undefined {
  const stem = specifier.replace(/\.[jt]sx?$/, '');
  const isHelper = (node: ts.Node | undefined): boolean =>
    !!node && ts.isStringLiteralLike(node) && node.text.replace(/\.[jt]sx?$/, '') === stem;
  const isDeclared = (name: ts.Identifier): boolean =>
    (name.parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(name.parent);

  const found = file.statements
    .flatMap((statement) => bindingsOf(statement, file))
    .find((binding) => binding.imported === imported && isHelper(binding.from));
  return found && mentionsOf(found.local, file).filter(isDeclared).length === 1 ? found.local : undefined;
}

interface ImportedName {
  imported: string;
  local: string;
  from: ts.Node | undefined;
}

function bindingsOf(statement: ts.Statement, file: ts.SourceFile): ImportedName[] {
  const named = (
    elements: readonly (ts.ImportSpecifier | ts.BindingElement)[],
    from?: ts.Node,
  ): ImportedName[] =>
    elements
      .filter((element) => !ts.isTypeOnlyImportDeclaration(element))
      .map(({ name, propertyName }) => ({
        imported: (propertyName ?? name).getText(),
        local: name.getText(),
        from,
      }));

  if (ts.isImportDeclaration(statement)) {
    const { importClause, moduleSpecifier: from } = statement;
    const { name, namedBindings } = importClause ?? {};
    const others =
      namedBindings && ts.isNamedImports(namedBindings) ? named(namedBindings.elements, from) : [];
    return name ? [{ imported: 'default', local: name.text, from }, ...others] : others;
  }
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
    initializer && ts.isObjectBindingPattern(name) ? named(name.elements, requiredBy(initializer, file)) : [],
  );
}

/** The specifier behind `require('x')`, or behind a name from `import name = require('x')`. */
function requiredBy(node: ts.Expression, file: ts.SourceFile): ts.Node | undefined {
  if (ts.isCallExpression(node))
    return node.expression.getText() === 'require' ? node.arguments[0] : undefined;
  const holder = file.statements
    .filter(ts.isImportEqualsDeclaration)
    .find(({ name }) => name.text === node.getText());
  return holder && ts.isExternalModuleReference(holder.moduleReference)
    ? holder.moduleReference.expression
    : undefined;
}
