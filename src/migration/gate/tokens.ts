import { ts } from 'ts-morph';

/**
 * Whether a text differs from a parsed file only in comments and white space. It compares trees, since a line
 * break can change the meaning of the very same tokens, as it does after `return`.
 */
export function hasSameCode(old: ts.SourceFile, text: string): boolean {
  const current = parseCode(old.fileName, text);
  const scanner = ts.createScanner(old.languageVersion, true);

  /** Outside its children a node has only keywords and punctuation, which scan the same in any context. */
  function tokensBetween(source: string, start: number, end: number): string {
    scanner.setText(source, start, end - start);
    let tokens = '';
    while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) tokens += scanner.getTokenText();
    return tokens;
  }

  function isSame(a: ts.Node, b: ts.Node): boolean {
    if (a.kind !== b.kind) return false;
    if (old.text.slice(a.pos, a.end) === text.slice(b.pos, b.end)) return true;
    if (ts.isJsxText(a)) return false;
    if (ts.isToken(a)) return a.getText(old) === b.getText(current);

    const [oldChildren, newChildren] = [childrenOf(a), childrenOf(b)];
    let [oldOffset, newOffset] = [a.pos, b.pos];
    for (const [index, oldChild] of oldChildren.entries()) {
      const newChild = newChildren[index];
      if (!newChild || !isSame(oldChild, newChild)) return false;
      if (tokensBetween(old.text, oldOffset, oldChild.pos) !== tokensBetween(text, newOffset, newChild.pos)) {
        return false;
      }
      [oldOffset, newOffset] = [oldChild.end, newChild.end];
    }
    return tokensBetween(old.text, oldOffset, a.end) === tokensBetween(text, newOffset, b.end);
  }

  return ts.getShebang(old.text) === ts.getShebang(text) && isSame(old, current);
}

/** Parses the code of a file and leaves its doc comments unread, which is quicker. */
function parseCode(file: string, text: string): ts.SourceFile {
  const jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  return ts.createSourceFile(file, text, { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode });
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}
