import { ts } from 'ts-morph';

// The `[result, error]` helper is known by its code, so that it may be moved, renamed, reformatted or documented afresh.

const AWAITABLE = [/\[await \w+, null\]/, /=== null\b/];
const EXPORTS_IT =
  /\bexport\s+async\s+function\s+awaitable\b|\bexports?\s*=?\s*\{[^}]*\bawaitable\b|\bexports\.awaitable\b/;

/** A file that holds the helper for others, as opposed to a private copy. */
export function isHelperModule(text: string): boolean {
  return [/\bfunction awaitable\b/, /\bfunction unwrap\b/, ...AWAITABLE, EXPORTS_IT].every((trait) =>
    trait.test(text),
  );
}

export function isGeneratedAwaitable(node: ts.Node): node is ts.FunctionDeclaration {
  if (!isFunctionNamed(node, /^awaitable\d*$/)) return false;
  const file = node.getSourceFile();
  return file.isDeclarationFile
    ? /\bfunction unwrap\b/.test(file.text)
    : AWAITABLE.every((trait) => trait.test(node.getText()));
}

export function isGeneratedUnwrap(node: ts.Node): node is ts.FunctionDeclaration {
  return (
    isFunctionNamed(node, /^unwrap\d*$/) &&
    /\[1\] !== null\)\s*\{?\s*throw\b/.test(node.getText()) &&
    node.getSourceFile().statements.some(isGeneratedAwaitable)
  );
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
