import { ts } from 'ts-morph';

// The `[result, error]` helper is known by its code, so that it may be moved, renamed, reformatted or documented afresh.

const AWAITABLE = [/\[await \w+, null\]/, /=== null\b/];
const UNWRAP = /\[1\] !== null\)\s*\{?\s*throw\b/;

/** A file that holds `awaitable` for others, as opposed to a private copy. */
export function isHelperModule(text: string): boolean {
  return exportsFunction(text, 'awaitable') && AWAITABLE.every((trait) => trait.test(text));
}

/** The same for `unwrap`, which may be in the same file. */
export function isUnwrapModule(text: string): boolean {
  return exportsFunction(text, 'unwrap') && UNWRAP.test(text);
}

function exportsFunction(text: string, name: string): boolean {
  const exported = String.raw`\bexport\s+(?:async\s+)?function\s+${name}\b|\bexports?\s*=?\s*\{[^}]*\b${name}\b|\bexports\.${name}\b`;
  return text.includes(`function ${name}`) && new RegExp(exported).test(text);
}

export function isGeneratedAwaitable(node: ts.Node): node is ts.FunctionDeclaration {
  if (!isFunctionNamed(node, /^awaitable\d*$/)) return false;
  const file = node.getSourceFile();
  return file.isDeclarationFile
    ? /, null\] \| \[undefined, /.test(file.text)
    : AWAITABLE.every((trait) => trait.test(node.getText()));
}

export function isGeneratedUnwrap(node: ts.Node): node is ts.FunctionDeclaration {
  if (!isFunctionNamed(node, /^unwrap\d*$/) || !UNWRAP.test(node.getText())) return false;
  const { statements } = node.getSourceFile();
  return statements.some(isGeneratedAwaitable) || statements.filter(ts.isFunctionDeclaration).length === 1;
}

function isFunctionNamed(node: ts.Node, name: RegExp): node is ts.FunctionDeclaration {
  return ts.isFunctionDeclaration(node) && name.test(node.name?.text ?? '');
}

/** The helper of version 0.1, which turns a rejection with `null` into an `Error`. */
export function findOutdatedHelper(file: ts.SourceFile): ts.Node | undefined {
  return file.statements
    .filter(isGeneratedAwaitable)
    .find((node) => /=== null\s+\?/.test(node.getText()) && !/\bthrow\b/.test(node.getText()));
}
