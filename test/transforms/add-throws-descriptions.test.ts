import { expect, test } from 'vitest';
import { addThrows } from '../../transforms/add-throws/transform.js';
import { migrate } from '../support/transform.js';

/** The tags of `f`, each on one line. */
function tagsOf(body: string, others = '') {
  const { text } = migrate(addThrows, `export function f(name: string, n: number) {\n${body}\n}\n${others}`);
  const comment = text.slice(0, text.indexOf('\n */')).replace(/\n \* (?!@)/g, ' ');
  return comment.match(/(?<=@throws ).*/g);
}

test.each([
  [
    'if (!name) throw new RangeError(); if (n < 0) { throw new RangeError("Negative"); }',
    'If `!name` or `n < 0`.',
  ],
  ['if (n) return Promise.reject(new RangeError());', 'If `n`.'],
  ['if (name === "*/") throw new RangeError();', 'If `name === "*\\/"`.'],
  ['if (name) { if (n) throw new RangeError(); }', ''],
  ['if (name) return; else throw new RangeError();', ''],
  ['if (name) return; else if (n) throw new RangeError();', ''],
  ['if (name) throw new RangeError(); throw new RangeError();', ''],
  ['[1].forEach((each) => { if (each) throw new RangeError(); });', ''],
  ['if (name) throw new RangeError("Named"); throw new RangeError(name);', 'From its own checks.'],
])('without messages, `%s` is described as %j', (body, description) => {
  expect(tagsOf(body)).toEqual([`{RangeError} ${description}`.trim()]);
});

test('long messages are cut, so that each is there', () => {
  const throws = [1, 2, 3, 4, 5].map(
    (n) => `if (n === ${n}) throw new Error('Fault ${n} is ${'very '.repeat(11)}bad');`,
  );
  expect(tagsOf(throws.join('\n'))[0]).toMatch(/^\{Error\} (?:Fault \d is (?:very ?)+…(?:; |$)){5}$/);
});

test('a long message is cut to its first sentence', () => {
  const throws = [1, 2, 3, 4].map(
    (n) => `if (n === ${n}) throw new Error('Fault ${n} has happened. ${'Sorry. '.repeat(7)}');`,
  );
  expect(tagsOf(throws.join('\n'))[0]).toMatch(/^\{Error\} (?:Fault \d has happened(?:; |$)){4}$/);
});

test("a callee's unknown message does not hide the function's own", () => {
  const callee = 'function check(text: string) { if (text) throw new Error(text.trim()); }';
  expect(tagsOf('if (n) throw new Error("Too many"); check(name);', callee)).toEqual([
    '{Error} Too many; or from `check`.',
  ]);
});

test("the function's own errors come first, and the platform's from calls last", () => {
  const others = 'class Zoo extends Error {}\nfunction visit() { throw new Zoo(); }';
  const tags = tagsOf('JSON.parse(name); if (n) visit(); throw new TypeError();', others);
  expect(tags.map((tag) => tag.split(' ')[0])).toEqual(['{TypeError}', '{Zoo}', '{SyntaxError}']);
});

test('an index is written as one', () => {
  expect(tagsOf('rows[0].run(); throw new Error();', 'declare const rows: any;')).toContain(
    '{unknown} Whatever `rows[0].run` throws.',
  );
});
