import j from 'jscodeshift';
import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { escapeForComment } from '../../src/edits/escape.js';
import { indexLines } from '../../src/edits/lines.js';
import { parseSource } from '../../src/edits/parse.js';
import { printInline } from '../../src/edits/print.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';

describe('parsing', () => {
  test.each([
    ['a.ts', 'if (a) {\r\n\t\t"😀";\n\tfind();\r\n}'],
    ['a.ts', 'const x = <T>find();'],
    ['a.ts', 'class A { constructor(@Inject(find()) a: string) {} }'],
    ['a.ts', 'export @logged class A { accessor a = find(); }'],
    ['a.ts', '@a.b().c(find()) export class A {}'],
    ['a.ts', 'import a from "a" assert { type: "json" }; await using b = find();'],
    ['a.js', '#!/usr/bin/env node\nconst a = <b>{find()}</b>;'],
    ['a.cjs', 'with (a) { var await = 010; }\nreturn find();'],
  ])('finds a call by offset in %s: %j', (path, text) => {
    const call = parseSource({ path, text }).findAt(text.indexOf('find'), j.CallExpression);
    expect(text.slice(call?.node.start, call?.node.end)).toBe('find()');
    expect(call?.parent?.node.end).toBeGreaterThanOrEqual(call?.node.end ?? Infinity);
  });

  test('parses again when the text changes', () => {
    const first = parseSource({ path: 'a.ts', text: 'a' });
    expect(parseSource({ path: 'a.ts', text: 'a' })).toBe(first);
    expect(parseSource({ path: 'a.ts', text: 'a()' }).find(j.CallExpression)).toHaveLength(1);
  });
});

describe('style', () => {
  test.each([
    ['', { indent: '  ', quote: "'", semicolon: ';' }],
    ['function f() {\n\tg("a", "b", \'"\')\n\t;[].map(g)\n}', { indent: '\t', quote: '"', semicolon: '' }],
    [
      'if (a) {\n    for (const b of c) g(<a b="1" c="2" />, \'x\');\n}',
      { indent: '    ', quote: "'", semicolon: ';' },
    ],
  ])('of %j', (text, style) => {
    expect(detectStyle({ path: 'a.tsx', text })).toEqual(style);
  });

  test('takes the line break of the nearest line', () => {
    const text = 'a\nb\r\nc';
    expect([0, 2, 5].map((offset) => lineBreakAt(text, offset))).toEqual(['\n', '\r\n', '\r\n']);
    expect(lineBreakAt('a', 0)).toBe('\n');
  });
});

test('lines count as in TypeScript', () => {
  const text = 'a\r\nb\rc\n\nd\u2028e';
  const file = ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest);
  for (let offset = 0; offset <= text.length; offset++) {
    expect(indexLines(text).lineAt(offset)).toBe(file.getLineAndCharacterOfPosition(offset).line + 1);
  }
});

describe('quoting', () => {
  test('in a comment, text stays on one line and cannot close it', () => {
    expect(escapeForComment('a */ @b\r\n c\u001b[31m')).toBe('a *\\/ \\@b c\\u001b[31m');
  });

  test.each(['it\'s "x"', 'a\\b\n\u2028', '\ud800', '😀\u202e'])(
    'a string literal keeps the value %j',
    (value) => {
      for (const quote of ['"', "'"] as const) {
        const literal = printInline(j.stringLiteral(value), { indent: '  ', quote, semicolon: ';' });
        expect(literal[0]).toBe(quote);
        expect(literal).not.toMatch(/[\n\u2028\u202e]/);
        expect(new Function(`return ${literal}`)()).toBe(value);
      }
    },
  );
});
