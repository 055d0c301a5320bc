import type { Span } from '../../../src/files/place.js';
import { ts } from 'ts-morph';
import { anchorOf } from '../../../src/edits/anchor.js';
import { once } from '../../../src/maps.js';
import { hasLineBreak } from '../../../src/edits/lines.js';
import type { FactContext } from '../../../src/edits/transform.js';
import type { ErrorChain, Focus, FunctionReport } from '../../../src/analysis/index.js';
import { lineOf } from '../../../src/edits/compiler-nodes.js';
import { lintRulesFor } from '../../../src/edits/lint-rules.js';
import type { TagComparison } from './comparison.js';
import { inheritsDocs, tagStyleOf, type TagStyle } from './conventions.js';

/** Braces that open and close on one line, as in `{ a() {}, b() {} }`. */
export interface OneLineBraces {
  /** Where the white space before each member starts. */
  members: number[];
  /** The offset of `}`. */
  closer: number;
}

/** The code that a doc comment goes above. */
export interface Host {
  /** After its comments, before its decorators. */
  start: number;
  /** TypeScript attaches a comment in mid-line only to a declarator or an expression. */
  kind: 'statement-or-member' | 'declarator' | 'expression';
  /** Those between the token before it and its start. */
  comments: Span[];
  /** The braces around it that are all on its line, outermost first. */
  braces: OneLineBraces[];
}

export interface TagFacts extends TagComparison {
  name: string;
  doc?: Span;
  /** It has no comment, and so shows that of a base member. */
  inheritsDocs: boolean;
  style: TagStyle;
  /** The longest line that the project's lint allows. */
  width?: number;
  chains(): ErrorChain[];
  host: Host;
  line: number;
  anchor: string;
}

/** The functions in which `compare` finds work, as plain data. */
export function collectTagFacts(
  file: ts.SourceFile,
  context: FactContext,
  focus: Focus | undefined,
  compare: (report: FunctionReport, context: FactContext) => TagComparison | undefined,
): TagFacts[] | undefined {
  const style = once(() => tagStyleOf(file, context));
  const facts = context.analysis.reportsIn(file, focus).flatMap((report): TagFacts | [] => {
    const comparison = compare(report, context);
    if (!comparison) return [];
    const { name, doc, host, chains } = report;
    return {
      ...comparison,
      name,
      doc,
      chains,
      inheritsDocs: !doc && inheritsDocs(report),
      style: style(),
      width: lintRulesFor(file.fileName, context.snapshot).commentWidth,
      host: describeHost(host, file),
      line: lineOf(host),
      anchor: anchorOf(host),
    };
  });
  return facts.length > 0 ? facts : undefined;
}

function describeHost(node: ts.Node, file: ts.SourceFile): Host {
  return {
    start: node.getStart(file),
    kind: kindOf(node),
    comments: commentsBefore(node, file.text),
    braces: oneLineBracesAround(node, file),
  };
}

function kindOf(node: ts.Node): Host['kind'] {
  if (ts.isVariableDeclaration(node) || ts.isParameter(node)) return 'declarator';
  return ts.isExpression(node) ? 'expression' : 'statement-or-member';
}

function commentsBefore({ pos }: ts.Node, text: string): Span[] {
  const onLineOfTokenBefore = pos === 0 ? [] : (ts.getTrailingCommentRanges(text, pos) ?? []);
  const below = ts.getLeadingCommentRanges(text, pos) ?? [];
  return [...onLineOfTokenBefore, ...below].map(({ pos: start, end }) => ({ start, end }));
}

function oneLineBracesAround(host: ts.Node, file: ts.SourceFile): OneLineBraces[] {
  const lineAt = (offset: number): number => file.getLineAndCharacterOfPosition(offset).line;
  const braces: OneLineBraces[] = [];
  if (hasLineBreak(file.text.slice(host.pos, host.getStart(file)))) return braces;
  for (let node = host.parent; !ts.isSourceFile(node); node = node.parent) {
    const members = membersOf(node);
    if (!members) continue;
    if (lineAt(members.pos) !== lineAt(node.end)) break;
    // A class's stray semicolons are members too, and stay where they are.
    const real = members.filter(
      (member) => !ts.isSemicolonClassElement(member) && !ts.isEmptyStatement(member),
    );
    if (members.pos <= host.pos)
      braces.unshift({ members: real.map(({ pos }) => pos), closer: node.end - 1 });
  }
  return braces;
}

function membersOf(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node))
    return node.members;
  return ts.isBlock(node) || ts.isModuleBlock(node) ? node.statements : undefined;
}
