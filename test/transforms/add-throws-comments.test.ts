import { expect, test } from 'vitest';
import { isDirective } from '../../src/edits/directives.js';
import { reviseDoc, spacesTags } from '../../transforms/add-throws/doc-comment.js';
import { frameOfUnion, printTag } from '../../transforms/add-throws/tag-text.js';

const STYLE = { indent: '', lineBreak: '\n', spaced: false, inline: false };

test.each([
  ['/** Words. */', '/**\n * Words.\n * @throws {E}\n */'],
  ['/**Words.**/', '/**\n * Words.\n * @throws {E}\n */'],
  ['/** *Bold* words. */', '/**\n * *Bold* words.\n * @throws {E}\n */'],
  ['/** @example run() */', '/**\n * @throws {E}\n * @example run()\n */'],
  ['/**\n *\n */', '/**\n * @throws {E}\n */'],
  ['/**\n* Words.\n*\n*/', '/**\n* Words.\n* @throws {E}\n*\n*/'],
  ['/** Words\n *    go on. */', '/** Words\n *    go on.\n * @throws {E} */'],
  [
    '/**\n * @returns A.\n * @param b B.\n * @see c\n */',
    '/**\n * @returns A.\n * @param b B.\n * @throws {E}\n * @see c\n */',
  ],
  ['/**\n * @example\n * a\n * @param b\n */', '/**\n * @example\n * a\n * @param b\n * @throws {E}\n */'],
  [
    '/**\n * @example\n * ```\n * @param b\n * ```\n */',
    '/**\n * @throws {E}\n * @example\n * ```\n * @param b\n * ```\n */',
  ],
])('adds a tag to %j', (doc, expected) => {
  expect(reviseDoc(doc, [], ['@throws {E}'], STYLE)).toBe(expected);
});

test.each([
  ['/** @throws {E} */', ''],
  ['/** Words. @throws {E} */', '/** Words. */'],
  ['/** @throws {E} @public */', '/** @public */'],
  ['/**\n * @throws {E}\n * @public\n */', '/**\n * @public\n */'],
  ['/**\n * Words.\n *\n * @throws {E}\n */', '/**\n * Words.\n */'],
  ['/**\n * Words.\n *\n * @throws {E}\n * @public\n */', '/**\n * Words.\n *\n * @public\n */'],
  ['/**\n * @param a\n * @throws {E}\n *\n * @public\n */', '/**\n * @param a\n *\n * @public\n */'],
])('removes the tag from %j', (doc, expected) => {
  const start = doc.indexOf('@throws');
  expect(reviseDoc(doc, [{ start, end: start + '@throws {E}'.length, tags: [] }], [], STYLE)).toBe(expected);
});

test('follows the habit of an empty line before the tags', () => {
  expect(spacesTags('/**\n * Words.\n *\n * @public\n */\n/**\n * @public\n */')).toBe(true);
  expect(spacesTags('/**\n * Words.\n * @public\n */')).toBe(false);
  expect(reviseDoc('/** Words. */', [], ['@throws {E}'], { ...STYLE, spaced: true })).toBe(
    '/**\n * Words.\n *\n * @throws {E}\n */',
  );
  expect(
    reviseDoc('/**\n * @internal\n *\n * Words.\n */', [], ['@throws {E}'], { ...STYLE, spaced: true }),
  ).toBe('/**\n * @internal\n *\n * Words.\n *\n * @throws {E}\n */');
});

test.each([
  ['@throws {A|B} if so', { before: '@throws {', after: '} if so' }],
  ['@throws {Promise<A | B>}', { before: '@throws {', after: '}' }],
  ['@throws {A |\n * B}', { before: '@throws {', after: '}' }],
  ['@throws {@link A} or {@link B}', undefined],
  ['@throws {A | { b: 1 }} or {c}', { before: '@throws {', after: '} or {c}' }],
])('finds the union in %j', (tag, frame) => {
  expect(frameOfUnion(tag, { start: 0, end: tag.length, types: ['A', 'B'] })).toEqual(frame);
});

test.each([
  ['a */ b', 'a *\\/ b'],
  ['see @param', 'see \\@param'],
  ['is @internal or #__PURE__', 'is &#64;internal or &#35;__PURE__'],
  ['one ` tick', "one ' tick"],
  ['a\r\nb\u001b', 'a b\\u001b'],
])('quotes %j as text', (description, expected) => {
  expect(printTag({ tag: 'throws', type: 'E', description })).toBe(`@throws {E} ${expected}`);
});

test.each([
  ['// @ts-ignore', true],
  ['/* words\n @ts-expect-error */', true],
  ['/* eslint-disable-next-line */', true],
  ['// biome-ignore lint: why', true],
  ['/* c8 ignore next 3 */', true],
  ['/*@__PURE__*/', true],
  ['/* istanbul ignore file */', false],
  ['// deno-lint-ignore-file', false],
  ['// @ts-nocheck', false],
  ['/* eslint-disable */', false],
  ['/** Honours eslint-disable-next-line comments. */', false],
  ['/** Auto-ignore the files that match. */', false],
])('%j is a directive for what follows: %s', (comment, expected) => {
  expect(isDirective(comment)).toBe(expected);
});
