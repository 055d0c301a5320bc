import { expect, test } from 'vitest';
import { passes } from '../../transforms/add-throws/transform.js';
import { migrate } from '../support/transform.js';

const CALLEES = `
/** @throws {RangeError} The bin is full. */
function fill(n: number, bin: string) { if (n) throw new RangeError(\`Bin \${bin} is full\`); }
/** @throws {RangeError} Any of three. */
function weigh(n: number) { if (n) throw new RangeError('Too heavy'); if (n > 1) throw new RangeError('Too light'); throw new RangeError('No scales'); }
declare function hidden(): void;`;

/** The tags of a function with these tags and this body, after the safe changes. */
function after(tags: string[], body: string, options = {}) {
  const doc = tags.map((tag) => ` * @throws ${tag}\n`).join('');
  const code = `/**\n${doc} */\nexport function f(n: number, text: string) { ${body} }\n${CALLEES}`;
  const { text } = migrate(passes, code, { options, accept: 'safe' });
  return text.split('export function f')[0].match(/(?<=@throws ).*/g) ?? [];
}

// prettier-ignore
test.each([
  ["today's wording", '{RangeError} From `fill`: Bin <bin> is full', 'fill(n, text);'],
  ['no reason, as the first release wrote', '{RangeError} From `fill`.', 'fill(n, text);'],
  ['a placeholder without its name', '{RangeError} From `fill`: Bin … is full', 'fill(n, text);'],
  ['a message that was cut', '{RangeError} From `fill`: Bin … is…', 'fill(n, text);'],
  ['codes alone', '{TypeError} From `new URL`: ERR_INVALID_URL', 'new URL(text);'],
  ['misuse', '{RangeError} From `text.repeat`.', 'text.repeat(n);'],
  ['a right count', '{RangeError} From `weigh`: Too heavy; and 2 more', 'weigh(n);'],
  ['a sentence that someone added', '{RangeError} From `weigh`: Too heavy. Take something out.', 'weigh(n);'],
  ["an author's words", '{RangeError} When the moon is full.', 'weigh(n);'],
])('a true tag stays: %s', (_, tag, body) => {
  expect(after([tag], body)).toEqual([tag]);
});

// prettier-ignore
test.each([
  ['the callee', '{RangeError} From `pour`.', 'fill(n, text);', '{RangeError} From `fill`: Bin <bin> is full'],
  ['the message', '{RangeError} From `fill`: Bin <bin> is locked', 'fill(n, text);', '{RangeError} From `fill`: Bin <bin> is full'],
  ['the code', '{TypeError} From `new URL`: ERR_OTHER', 'new URL(text);', '{TypeError} From `new URL`: the text is not a valid URL (ERR_INVALID_URL)'],
  ['the count', '{RangeError} From `weigh`: Too heavy; and 5 more', 'weigh(n);', '{RangeError} From `weigh`: Too heavy; Too light; No scales'],
  ['only the part after own words', '{RangeError} If \\@n is odd; or from `pour`: Spilt', "if (n) throw new RangeError('Odd'); fill(n, text);", '{RangeError} If \\@n is odd; or from `fill`: Bin <bin> is full'],
  ['a call that has gone', '{RangeError} Odd; or from `fill`: Bin <bin> is full', "if (n) throw new RangeError('Odd');", '{RangeError} Odd'],
])('a false tag is rewritten: %s', (_, tag, body, expected) => {
  expect(after([tag], body)).toEqual([expected]);
});

test('a false tag is rewritten beside one for its base', () => {
  expect(
    after(['{Error} Odd', '{RangeError} From `pour`.'], "if (n) throw new Error('Odd'); fill(n, text);"),
  ).toEqual(['{Error} Odd', '{RangeError} From `fill`: Bin <bin> is full']);
});

test('in an incomplete function, a tag goes with the call that it names', () => {
  expect(after(['{RangeError} From `fill`.'], 'hidden();')).toEqual([]);
  expect(after(['{RangeError} From `hidden`.'], 'hidden();')[0]).toBe('{RangeError} From `hidden`.');
});

test("a false tag that may end in an author's sentence is held back", () => {
  const tag = '{RangeError} From `fill`: Bin <bin> is locked. Ask for the key.';
  expect(after([tag], 'fill(n, text);')).toEqual([tag]);
});

// prettier-ignore
test.each([
  [['{RangeError} From `fill`.', '{TypeError} From `JSON.stringify`.'], 'fill(n, text); JSON.stringify(globalThis);', ['{RangeError} From `fill`: Bin <bin> is full']],
  [['{RangeError} No bin … here'], 'throw new RangeError(`No bin ${text} here`);', ['{RangeError} No bin <text> here']],
  [['{Error} Built-in: SyntaxError or TypeError.'], 'JSON.parse(text); JSON.stringify(globalThis);', ['{SyntaxError} From `JSON.parse`: the text is not valid JSON']],
  [['{RangeError} When the moon is full.', '{SyntaxError} From `gone`.'], 'weigh(n);', ['{RangeError} When the moon is full.']],
  [['{never}'], '', []],
  [['{never} It is only logged.'], 'hidden();', ['{never} It is only logged.']],
])('a refresh turns %j with `%s` into %j', (tags, body, expected) => {
  expect(after(tags, body, { refresh: true })).toEqual(expected);
});
