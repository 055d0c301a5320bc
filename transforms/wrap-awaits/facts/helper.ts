import { ts } from 'ts-morph';
import type { ModuleLink } from '../../../src/edits/imports.js';
import { numbered } from './names.js';
import { isGeneratedAwaitable, isGeneratedUnwrap } from '../../../src/edits/await-helper.js';
import { mentionsOf } from './syntax.js';
import type { HelperName, HelperUse, NewHelper, TupleShape } from './types.js';

/** The `[result, error]` helper that one file uses, generated or the project's own. */
export interface Helper extends TupleShape {
  /** Absent for a private copy. */
  link?: ModuleLink;
  exportName: string;
  hasUnwrap: boolean;
  /** Whether a test of the error tells the compiler that the result is there. */
  narrows: boolean;
  takesAnyValue: boolean;
  takesTypeArgument: boolean;
  create?: NewHelper;
  /** For a private copy. */
  isPlain?: boolean;
  isBrief?: boolean;
  warning?: string;
}

/** The declaration of the function that an expression names, through any import or alias. */
export function functionNamedBy(node: ts.Node, checker: ts.TypeChecker): ts.Declaration | undefined {
  return checker.getTypeAtLocation(node).getCallSignatures()[0]?.declaration;
}

/** The names under which a file has, or can have, the helper's functions. */
export function useOf(helper: Helper, file: ts.SourceFile, braces: boolean): HelperUse {
  const { link, failureTest, errorFirst, create } = helper;
  const freeName = (wish: string): string => numbered(wish, (name) => mentionsOf(name, file).length === 0);
  const copies = {
    awaitable: file.statements.find(isGeneratedAwaitable),
    unwrap: file.statements.find(isGeneratedUnwrap),
  };
  const nameOf = (imported: string, copy?: ts.FunctionDeclaration): HelperName => {
    const local = link ? importedAs(imported, link.specifier, file) : copy?.name?.text;
    return {
      imported,
      local: local ?? freeName(imported === 'default' ? 'awaitable' : imported),
      present: !!local,
    };
  };
  const use = {
    failureTest,
    errorFirst,
    create,
    braces,
    awaitable: nameOf(helper.exportName, copies.awaitable),
    unwrap: nameOf('unwrap', copies.unwrap),
  };
  if (link) return { ...use, source: link };
  const resultType =
    /Promise<(\w+)</.exec(copies.awaitable?.getFullText() ?? '')?.[1] ??
    numbered('Settled', (name) => !new RegExp(`\\b${name}\\b`).test(file.text));
  const { locals } = file as { locals?: ts.SymbolTable };
  const shadowed = ['Error', 'Promise'].filter((name) => locals?.has(ts.escapeLeadingUnderscores(name)));
  return {
    ...use,
    source: {
      resultType,
      isPlain: !!helper.isPlain,
      isBrief: !!helper.isBrief,
      shadowed,
      after: copies.awaitable?.end,
    },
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
