import { ts } from 'ts-morph';
import { isDeclaration, isJavaScript } from '../files/paths.js';

/** The checker, Babel and the analysis all recurse over a tree. */
const MAX_DEPTH = 1000;
const TOO_DEEP = `it is nested more than ${MAX_DEPTH} levels deep`;

/** Octal literals and escapes: TypeScript objects to them, but they are valid outside strict mode. */
export const SLOPPY_MODE_CODES = new Set([1121, 1487, 1488, 1489]);

/** A file that cannot be part of a program. */
export interface Refusal {
  cause: string;
}

export function parseTree(
  file: string,
  text: string,
  options: ts.CreateSourceFileOptions,
): ts.SourceFile | Refusal {
  // The analysis reads tags from the text. Only the checker needs parsed docs: in JavaScript, and for links.
  const { ParseNone, ParseForTypeErrors } = ts.JSDocParsingMode;
  const jsDocParsingMode = options.jsDocParsingMode ?? (isDeclaration(file) ? ParseNone : ParseForTypeErrors);
  try {
    const tree = ts.createSourceFile(file, text, { ...options, jsDocParsingMode });
    return !tree.isDeclarationFile && isDeeperThan(tree, MAX_DEPTH) ? { cause: TOO_DEEP } : tree;
  } catch (error) {
    if (error instanceof RangeError) return { cause: TOO_DEEP };
    throw error;
  }
}

function isDeeperThan(tree: ts.SourceFile, limit: number): boolean {
  let depth = 0;
  const visit = (node: ts.Node): boolean | undefined => {
    if (++depth > limit || ts.forEachChild(node, visit)) return true;
    depth--;
    return undefined;
  };
  return visit(tree) === true;
}

/** Why a file's tree cannot be trusted to show what its code does. */
export function syntaxFault(program: ts.Program, tree: ts.SourceFile): string | undefined {
  if (isJavaScript(tree.fileName) && hasFlowPragma(tree.text)) return 'it is written in Flow';
  const fault = program.getSyntacticDiagnostics(tree).find(({ code }) => !SLOPPY_MODE_CODES.has(code));
  if (!fault) return undefined;
  const line = tree.getLineAndCharacterOfPosition(fault.start).line + 1;
  const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ').replace(/\.$/, '');
  const hint = message.includes('only be used in TypeScript files') ? ' (Flow is not supported)' : '';
  return `syntax error on line ${line}: ${message}${hint}`;
}

function hasFlowPragma(text: string): boolean {
  return leadingComments(text).some((comment) => /(?:^|[\s*/])@flow(?![\w/-])/.test(comment));
}

export function leadingComments(text: string): string[] {
  return (ts.getLeadingCommentRanges(text, 0) ?? []).map(({ pos, end }) => text.slice(pos, end));
}
