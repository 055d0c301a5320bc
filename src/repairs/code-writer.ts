// The few shapes of code that repairs add, in the style of their file.

import { ts } from 'ts-morph';
import type { Edit } from '../edits/change.js';
import { hasLineBreak, indentAt, startsLine } from '../edits/lines.js';
import { endOfTrailingComments } from '../edits/statement-bounds.js';
import { detectStyle, lineBreakAt, type Style } from '../edits/style.js';
import type { SourceText } from '../edits/transform.js';
import { isJavaScript } from '../files/paths.js';
import { parametersOf } from '../syntax/function-shape.js';
import { walk } from '../syntax/nodes.js';
import { statementsBeside } from '../syntax/path-conditions.js';

export const TODO = 'TODO(throws-migrate)';

/** Of insertions at one offset, what belongs to an inner node comes first when closing, and last when opening. */
export const before = (node: ts.Node, text: string): Edit => ({
  start: node.getStart(),
  end: node.getStart(),
  text,
  order: -node.end,
});
export const after = (node: ts.Node, text: string): Edit => ({
  start: node.end,
  end: node.end,
  text,
  order: -node.pos,
});
const insert = (offset: number, text: string, order = 0): Edit => ({
  start: offset,
  end: offset,
  text,
  order,
});

/** A name that nothing in this code uses. */
export function freeName(node: ts.Node, ...wishes: string[]): string {
  const used = new Set<string>();
  walk(node, (each) => {
    if (ts.isIdentifier(each) && (each.parent as ts.PropertyAccessExpression).name !== each)
      used.add(each.text);
    if (ts.isVariableDeclaration(each) || ts.isParameter(each) || ts.isBindingElement(each))
      used.add(each.name.getText());
  });
  let name = wishes.find((each) => !used.has(each));
  for (let count = 2; !name || used.has(name); count++) name = `${wishes[0]}${count}`;
  return name;
}

export class CodeWriter {
  readonly style: Style;
  readonly isTyped: boolean;

  constructor(readonly source: SourceText) {
    this.style = detectStyle(source);
    this.isTyped = !isJavaScript(source.path);
  }

  statement(code: string): string {
    return code + this.style.semicolon;
  }

  quoted(text: string): string {
    return this.style.quote + text + this.style.quote;
  }

  indented(lines: readonly string[]): string[] {
    return lines.map((line) => this.style.indent + line);
  }

  /** Lines that go on from a place on the line of `offset`, at that line's indentation. */
  continuing(offset: number, lines: readonly string[]): string {
    const { text } = this.source;
    return lines.join(lineBreakAt(text, offset) + indentAt(text, offset));
  }

  /** `.catch(…)`, on a line of its own where the chain has one for each link. */
  chained(call: ts.Node, link: readonly string[]): Edit {
    const callee = ts.isCallExpression(call) ? call.expression : undefined;
    const dot = callee && ts.isPropertyAccessExpression(callee) ? callee.getChildAt(1).getStart() : undefined;
    const isStacked = dot !== undefined && startsLine(this.source.text, dot);
    return after(call, this.continuing(isStacked ? dot : call.end, isStacked ? ['', ...link] : link));
  }

  /** Further statements before or after one, with braces where it stands alone. */
  beside(statement: ts.Statement, side: 'before' | 'after', lines: readonly string[]): Edit[] {
    const { text } = this.source;
    const start = statement.getStart();
    if (statementsBeside(statement).length === 0) {
      const own = statement.parent.getStart();
      const [first, last] = side === 'before' ? [lines, []] : [[], lines];
      const opening = ` ${this.continuing(own, ['{', ...this.indented([...first, ''])])}`;
      const gap = /^\s*$/.test(text.slice(statement.pos, start)) ? statement.pos : start;
      return [
        { start: gap, end: start, text: opening },
        after(statement, this.continuing(own, ['', ...this.indented(last), '}'])),
      ];
    }
    if (side === 'before') return [before(statement, this.continuing(start, [...lines, '']))];
    const end = endOfTrailingComments(text, statement.end) ?? statement.end;
    return [insert(end, this.continuing(start, ['', ...lines]), -statement.pos)];
  }

  /** Statements at the start of a function or block. */
  first(body: ts.Node, lines: readonly string[]): Edit[] {
    if (!ts.isBlock(body)) {
      const opening = this.continuing(body.pos, ['{', ...this.indented([...lines, 'return '])]);
      return [
        this.opening(body, opening),
        ...this.reindented(body, 1),
        after(body, this.continuing(body.pos, [this.style.semicolon, '}'])),
      ];
    }
    if (
      hasLineBreak(body.getText()) &&
      body.statements[0] &&
      startsLine(this.source.text, body.statements[0].getStart())
    ) {
      const end = endOfTrailingComments(this.source.text, body.getStart() + 1) ?? body.getStart() + 1;
      return [insert(end, this.continuing(body.end - 1, ['', ...this.indented(lines)]))];
    }
    return this.around(body, this.indented(lines), 1, []);
  }

  /** `handler` is the lines of the `catch`. `lead` goes before a body that is an expression. */
  inTry(body: ts.Node, handler: readonly string[], lead = ''): Edit[] {
    const closing = this.indented(['} catch (error) {', ...this.indented(handler), '}']);
    if (ts.isBlock(body)) return this.around(body, this.indented(['try {']), 2, closing);
    const opening = ['{', ...this.indented(['try {', ...this.indented([lead])])];
    return [
      this.opening(body, this.continuing(body.pos, opening)),
      ...this.reindented(body, startsLine(this.source.text, body.getStart()) ? 1 : 2),
      after(body, this.continuing(body.pos, [this.style.semicolon, ...closing, '}'])),
    ];
  }

  /** The parameter at `index`, added with those before it where the function has none there. Undefined where it cannot be. */
  parameter(
    declaration: ts.FunctionLikeDeclaration,
    index: number,
    names: readonly string[],
    type?: string,
  ): { name: string; edits: Edit[] } | undefined {
    const parameters = parametersOf(declaration);
    const own = parameters[index]?.name;
    if (parameters.some(({ dotDotDotToken }) => dotDotDotToken) || (own && !ts.isIdentifier(own)))
      return undefined;
    if (own) return { name: own.getText(), edits: [] };
    const name = freeName(declaration, names[index]!);
    const added = [
      ...names.slice(parameters.length, index).map((each) => freeName(declaration, `_${each}`)),
      name,
    ];
    const list = added
      .map((each) => (type ? `${each}: ${each === name ? type : 'unknown'}` : each))
      .join(', ');
    const last = declaration.parameters.at(-1);
    if (!last) return { name, edits: [insert(declaration.parameters.pos, list)] };
    const isBare = !declaration.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
    const isStacked = startsLine(this.source.text, last.getStart());
    const more = isStacked ? this.continuing(last.getStart(), [',', list]) : `, ${list}`;
    return { name, edits: isBare ? [before(last, '('), after(last, `${more})`)] : [after(last, more)] };
  }

  /** In place of the white space between `=>` and its expression. */
  private opening(body: ts.Node, text: string): Edit {
    const isBlank = this.source.text.slice(body.pos, body.getStart()).trim() === '';
    return isBlank ? { start: body.pos, end: body.getStart(), text: ` ${text}` } : before(body, text);
  }

  /** Puts lines before and after the statements of a block, which end up `depth` levels inside it. */
  private around(
    block: ts.Block,
    opening: readonly string[],
    depth: number,
    closing: readonly string[],
  ): Edit[] {
    const { text } = this.source;
    const [open, close] = [block.getStart() + 1, block.end - 1];
    const inside = text.slice(open, close);
    const [start, end] = [
      open + inside.length - inside.trimStart().length,
      Math.max(open, open + inside.trimEnd().length),
    ];
    const base = startsLine(text, close) ? close : block.getStart();
    const level = this.style.indent.repeat(depth);
    if (inside.trim() === '')
      return [{ start: open, end: close, text: this.continuing(base, ['', ...opening, ...closing, '']) }];
    return [
      { start: open, end: start, text: this.continuing(base, ['', ...opening, level]) },
      ...this.reindented(block, depth - 1, start, end),
      { start: end, end: close, text: this.continuing(base, ['', ...closing, '']), order: -block.pos },
    ];
  }

  /** Every line after the first, but for empty ones and those inside a literal. */
  private reindented(node: ts.Node, levels: number, start = node.getStart(), end = node.end): Edit[] {
    const literals: ts.Node[] = [];
    walk(
      node,
      (each) => void ((ts.isTemplateLiteralToken(each) || ts.isStringLiteral(each)) && literals.push(each)),
    );
    const starts = levels > 0 ? [...this.source.text.slice(start, end).matchAll(/\n(?![ \t]*\r?\n)/g)] : [];
    return starts
      .map(({ index }) => start + index + 1)
      .filter((offset) => !literals.some((each) => each.getStart() < offset && offset < each.end))
      .map((offset) => insert(offset, this.style.indent.repeat(levels), -1e9 + node.pos));
  }
}
