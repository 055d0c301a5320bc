import { expect, test } from 'vitest';
import { applyChanges, resolveEdits, toNewOffset, toOldOffset } from '../../src/edits/apply.js';
import type { Edit, ImportNeed } from '../../src/edits/change.js';

const insert = (at: number, text: string, order?: number): Edit => ({ start: at, end: at, text, order });
const change = (...edits: Edit[]) => ({ edits });

test('orders insertions at one offset, and puts them before a replacement there', () => {
  const changes = [
    change({ start: 1, end: 2, text: 'B' }),
    change(insert(1, ']', 2)),
    change(insert(1, ')', 1)),
  ];
  expect(applyChanges('abc', changes)).toBe('a)]Bc');
});

test('makes a shared edit once, but keeps look-alikes that differ in order or are in one change', () => {
  expect(applyChanges('a', [change(insert(1, ')')), change(insert(1, ')'))])).toBe('a)');
  expect(applyChanges('a', [change(insert(1, ')', 1)), change(insert(1, ')', 2))])).toBe('a))');
  expect(applyChanges('a', [change(insert(1, ')'), insert(1, ')'))])).toBe('a))');
});

test.each([
  ['an insertion inside a replacement', insert(1, 'x')],
  ['crossing replacements', { start: 1, end: 3, text: '' }],
  ['two replacements of one range', { start: 0, end: 2, text: 'y' }],
])('refuses %s', (_, edit) => {
  expect(() => applyChanges('abc', [change({ start: 0, end: 2, text: 'x' }), change(edit)])).toThrow(
    /overlap/,
  );
});

test('refuses an edit outside the text', () => {
  expect(() => applyChanges('a', [change(insert(2, 'x'))])).toThrow(/outside/);
});

test('merges the imports of one module, sorted, above other insertions', () => {
  const need = (...names: string[]): ImportNeed => ({
    specifier: 'm',
    names: names.map((name) => ({ imported: name, local: name })),
    toEdits: (all) => [insert(0, `{${all.map((name) => name.local)}}`)],
  });
  const changes = [
    { edits: [insert(0, '!')], imports: [need('b')] },
    { edits: [], imports: [need('b', 'a')] },
  ];
  expect(applyChanges('x', changes)).toBe('{a,b}!x');
});

test('maps offsets both ways', () => {
  // abcdef becomes a++bc-f
  const edits = resolveEdits([change(insert(1, '++'), { start: 3, end: 5, text: '-' })]);
  expect([0, 1, 2, 3, 4, 5].map((offset) => toNewOffset(edits, offset))).toEqual([0, 3, 4, 5, 5, 6]);
  expect([0, 1, 2, 3, 4, 5, 6].map((offset) => toOldOffset(edits, offset))).toEqual([0, 1, 1, 1, 2, 3, 5]);
});
