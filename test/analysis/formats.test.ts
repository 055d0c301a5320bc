import { infers } from '../support/inference.js';

// prettier-ignore
infers([
  ['a plain format takes anything', "function f(v: unknown) { console.log('Got %o', v); }", 'never'],
  ['%j may meet a bigint', "function f(v: unknown) { console.log('%j', v); }", 'TypeError'],
  ['so may a format that is not known', 'function f(text: string, v: unknown) { console.log(text, 1, v); }', 'TypeError'],
  ['which is safe with plain values', 'function f(text: string, n: number) { console.log(text, n, { n }); }', 'never'],
  ['and with what was caught', 'function f(text: string) { try { jam(); } catch (error) { console.error(text, error); } }', 'never'],
  ['and alone', 'function f(v: unknown) { console.log(v); }', 'never'],
]);
