import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges } from '../../src/edits/apply.js';
import type { Change, Edit } from '../../src/edits/change.js';
import { amendChange, excerptOf } from '../../src/edits/excerpt.js';

function changeOf(...edits: Edit[]): Change {
  return { transform: 'wrap-awaits', file: '/a.ts', line: 1, anchor: '', message: '', safe: true, edits };
}

const insert = (at: number, text: string) => ({ start: at, end: at, text });

test('an excerpt has three whole lines on either side, with CRLF too', () => {
  const text = [...'123456789'].join('\r\n');
  const { before, after } = excerptOf(changeOf(insert(text.indexOf('5'), '!')), text);

  expect(before).toBe('2\r\n3\r\n4\r\n5\r\n6\r\n7\r\n8\r\n');
  expect(after).toBe(before.replace('5', '!5'));
});

test('an amended change leaves room for the change nested in it', () => {
  const text = 'use(inner(1));\n';
  const outer = changeOf(insert(0, 'wrap('), insert(13, ')'));
  const inner = changeOf({ start: 4, end: 9, text: 'other' });

  const amended = amendChange(outer, text, 'guard(use(inner(1)), true);\n');
  expect(applyChanges(text, [amended, inner])).toBe('guard(use(other(1)), true);\n');
});

test('an amended change gives exactly the text that the user saved', () => {
  const words = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '(', '\r\n'), maxLength: 30 });
  const cuts = fc.array(fc.tuple(fc.nat(4), fc.nat(3), words), { minLength: 1, maxLength: 3 });
  const property = fc.property(words, cuts, words, (text, steps, wanted) => {
    let end = 0;
    const edits = steps.map(([gap, length, replacement]) => {
      const start = Math.min(text.length, end + gap);
      end = Math.min(text.length, start + length);
      return { start, end, text: replacement };
    });
    const change = changeOf(...edits);
    const { start, before } = excerptOf(change, text);

    expect(applyChanges(text, [amendChange(change, text, wanted)])).toBe(
      text.slice(0, start) + wanted + text.slice(start + before.length),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
