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
  ['if (!name) throw new RangeError(); if (n < 0) { throw new RangeError(); }', 'If `!name` or `n < 0`.'],
  ['if (n) return Promise.reject(new RangeError());', 'If `n`.'],
  ['if (name === "*/") throw new RangeError();', 'If `name === "*\\/"`.'],
  ['if (name === "a") return; throw new RangeError();', 'If `name !== "a"`.'],
  ['if (name) return; else throw new RangeError();', 'If `!name`.'],
  ['switch (n) { case 1: return; default: throw new RangeError(); }', 'If `n` is none of the known cases.'],
  ['try { JSON.parse(name); } catch { throw new RangeError(); }', 'If `JSON.parse` fails.'],
  ['throw new RangeError();', 'Always'],
  ['for (const each of name) return each; throw new RangeError(name);', 'From its own checks.'],
])('without messages, `%s` is described as %j', (body, description) => {
  expect(tagsOf(body)).toEqual([`{RangeError} ${description}`]);
});

// prettier-ignore
test.each([
  ['a constant', 'throw new Error(FULL);', "const FULL = 'The bin is full';", 'The bin is full'],
  ['a table', 'throw new Error(TEXTS.bin.full);', "const TEXTS = { bin: { full: 'The bin is full' } };", 'The bin is full'],
  ['an enum', 'throw new Error(Code.Full);', "enum Code { Full = 'BIN_FULL' }", 'BIN_FULL'],
  ['a sum', "throw new Error('No bin ' + name.trim() + ' here.');", '', 'No bin <name> here'],
  ['a choice', "throw new Error(n ? 'Too many' : 'Too few');", '', 'Too many; Too few'],
  ['a format', "throw new Error(format('No bin %s', name));", 'const format = (...all: string[]) => all.join();', 'No bin <name>'],
  ['a factory', "throw missing('bin');", 'const missing = (what: string) => new Error(`No such ${what}`);', 'No such bin'],
  ['a class', 'throw new Gone(n);', 'class Gone extends Error { constructor(id: number) { super(`Bin ${id} is gone`); } }', 'Bin <id> is gone'],
  ['a base class', 'throw new Lost();', "class Gone extends Error { constructor(code: number, text = 'It is gone') { super(text); } } class Lost extends Gone { constructor() { super(410); } }", 'It is gone'],
  ['a fallback that is replaced', "throw new Gone('Sold');", "class Gone extends Error { constructor(text?: string) { super(text ?? 'It is gone'); } }", 'Sold'],
  ['a field', 'throw new Gone();', "class Gone extends Error { message = 'It is gone'; }", 'It is gone'],
  ['a payload', "throw new Refusal({ status: 400, message: 'Too heavy' });", 'class Refusal extends Error { constructor(body: object) { super(); } }', 'Too heavy'],
  ['a doc comment', 'if (n) throw new Gone();', '/** Thrown when the bin is gone. Retry later. */\nclass Gone extends Error {}', 'when the bin is gone'],
  ['its first sentence', `throw new Error('The bin has been removed. ${'Sorry about that. '.repeat(6)}');`, '', 'The bin has been removed'],
])('a reason is read from %s', (_, body, others, reason) => {
  expect(tagsOf(body, others)[0].replace(/^\S+ /, '')).toBe(reason);
});

// prettier-ignore
test.each([
  ['two helpers', "need(n, 'No bins');", 'function need(ok: unknown, why: string) { if (!ok) fail(why); } function fail(text: string) { throw new Error(text); }', '{Error} From `need`: No bins'],
  ["a helper's options", "fail({ text: 'No bins' });", 'function fail({ text }: { text: string }) { throw new Error(text); }', '{Error} From `fail`: No bins'],
  ['recursion', 'even(n);', "function even(n: number): void { if (n < 0) throw new Error('Negative'); odd(n - 1); } function odd(n: number): void { if (n > 9) throw new Error('Too large'); even(n - 1); }", '{Error} From `even`: Negative; Too large'],
  ['a rethrow', 'try { open(); } catch (error) { throw error; }', "function open() { throw new Error('Locked'); }", '{Error} From `open`: Locked'],
  ["an author's tag", 'open();', 'declare function lift(): void;\n/** @throws {RangeError} When the lid is stuck. */\nfunction open() { lift(); }', '{RangeError} From `open`: When the lid is stuck'],
  ['the platform', 'read(name);', 'const read = (text: string) => void JSON.parse(text);', '{SyntaxError} From `read`: the text is not valid JSON'],
])('a reason comes up through %s', (_, body, others, tag) => {
  expect(tagsOf(body, `export {};\n${others}`)).toEqual([tag]);
});

test.each([
  [5, 'and 3 more'],
  [40, 'and many more'],
])('of %i long messages, the first are whole and the rest counted', (length, count) => {
  const message = (n: number) => `Fault ${n} is ${'very '.repeat(11)}bad`;
  const throws = Array.from({ length }, (_, n) => `if (n === ${n}) throw new Error('${message(n)}');`);
  expect(tagsOf(throws.join('\n'))).toEqual([`{Error} ${message(0)}; ${message(1)}; ${count}`]);
});

test("the function's own message comes before a callee's", () => {
  const callee = 'function check(text: string) { if (text) throw new Error("Not empty"); }';
  expect(tagsOf('if (n) throw new Error("Too many"); check(name);', callee)).toEqual([
    '{Error} Too many; or from `check`: Not empty',
  ]);
});

test("the function's own errors come first, and the platform's from calls last", () => {
  const others = 'class Zoo extends Error {}\nfunction visit() { throw new Zoo(); }';
  const tags = tagsOf('JSON.parse(name); if (n) visit(); throw new TypeError();', others);
  expect(tags.map((tag) => tag.split(' ')[0])).toEqual(['{TypeError}', '{Zoo}', '{SyntaxError}']);
});

test('an index is written as one', () => {
  expect(tagsOf('rows[0].run(); throw new RangeError();', 'declare const rows: any;')).toContain(
    '{unknown} Whatever `rows[0].run` throws.',
  );
});
