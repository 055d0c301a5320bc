import type { ASTNode } from 'jscodeshift';
import { prettyPrint } from 'recast';
import { escapeInvisible } from './escape.js';
import type { Style } from './style.js';

/** New syntax as lines in a file's style. recast prints only what the builders made, never the user's own code. */
export function printLines(node: ASTNode, { indent, quote, semicolon }: Style): string[] {
  const options = {
    quote: quote === "'" ? 'single' : 'double',
    tabWidth: 1,
    wrapColumn: Infinity,
    lineTerminator: '\n',
  } as const;
  return prettyPrint(node, options)
    .code.split('\n')
    .map((line) =>
      escapeInvisible(line)
        .replace(/^ +/, ({ length }) => indent.repeat(length))
        .replace(/;$/, semicolon),
    );
}

export function printInline(node: ASTNode, style: Style): string {
  return printLines(node, style)
    .map((line) => line.trim())
    .join(' ');
}
