import { ts } from 'ts-morph';
import { numbered } from './names.js';
import { isGeneratedAwaitable, isGeneratedUnwrap } from '../../../src/edits/await-helper.js';
import { mentionsOf } from './syntax.js';
import type {
  HelperModule,
  HelperName,
  HelperPart,
  HelperStyle,
  HelperUse,
  PrivateCopy,
  TupleShape,
} from './types.js';

/** The `[result, error]` helper that one file uses, generated or the project's own. */
export interface Helper extends TupleShape {
  /** Where its functions come from: a module for each, or a private copy in this style. */
  source: Record<HelperPart, HelperModule> | HelperStyle;
  exportName: string;
  hasUnwrap: boolean;
  /** Whether a test of the error tells the compiler that the result is there. */
  narrows: boolean;
  takesAnyValue: boolean;
  takesTypeArgument: boolean;
  warning?: string;
}

/** The declaration of the function that an expression names, through any import or alias. */
export function functionNamedBy(node: ts.Node, checker: ts.TypeChecker): ts.Declaration | undefined {
  return checker.getTypeAtLocation(node).getCallSignatures()[0]?.declaration;
}

/** The names under which a file has, or can have, the helper's functions. */
export function useOf(helper: Helper, file: ts.SourceFile, braces: boolean): HelperUse {
  const { failureTest, errorFirst } = helper;
  const freeName = (wish: string): string => numbered(wish, (name) => mentionsOf(name, file).length === 0);
  const nameOf = (part: HelperPart, imported: string): HelperName => {
    const source = 'awaitable' in helper.source ? helper.source[part] : privateCopyIn(file, helper.source);
    const copy = file.statements.find(part === 'awaitable' ? isGeneratedAwaitable : isGeneratedUnwrap);
    const local = 'link' in source ? importedAs(imported, source.link.specifier, file) : copy?.name?.text;
    return {
      imported,
      local: local ?? freeName(imported === 'default' ? part : imported),
      present: !!local,
      source,
    };
  };
  return {
    failureTest,
    errorFirst,
    braces,
    awaitable: nameOf('awaitable', helper.exportName),
    unwrap: nameOf('unwrap', 'unwrap'),
  };
}

function privateCopyIn(file: ts.SourceFile, style: HelperStyle): PrivateCopy {
  const { locals } = file as { locals?: ts.SymbolTable };
  const isFree = (name: string): boolean => !locals?.has(ts.escapeLeadingUnderscores(name));
  const shadowed = ['Error', 'Promise', 'PromiseLike', 'NoInfer'].filter((name) => !isFree(name));
  const renames = Object.fromEntries(shadowed.map((name) => [name, `globalThis.${name}`]));
  if (style.lacksNoInfer) renames.NoInfer = numbered('NoInfer', isFree);
  const present = file.statements.find(isGeneratedAwaitable);
  renames.Result =
    /Promise<(\w+)</.exec(present?.getFullText() ?? '')?.[1] ??
    numbered('Settled', (name) => !new RegExp(`\\b${name}\\b`).test(file.text));
  return { style, renames, after: present?.end };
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
