import { describe } from 'vitest';
import { infers } from '../support/inference.js';

const FIND = 'function find(id: string, required?: boolean) { if (!id && required) throw new Jam(); }';
const OPEN = 'function open(options: any = {}) { if (options.strict) throw new Jam(); }';

describe('a constant or absent argument', () =>
  infers([
    ['false', `${FIND} function f(id: string) { find(id, false); }`, 'never'],
    ['absent', `${FIND} function f(id: string) { find(id); }`, 'never'],
    ['true', `${FIND} function f(id: string) { find(id, false); find(id, true); }`, 'Jam'],
    ['not constant', `${FIND} function f(id: string, on: boolean) { find(id, on); }`, 'Jam'],
    ['spread', `${FIND} function f(args: [string, boolean]) { find(...args); }`, 'Jam'],
    ['a default', 'function g(on = true) { if (on) jam(1); } function f() { g(undefined); }', 'Jam'],
    [
      'an early return',
      "function g(mode: string) { if (mode === 'quiet') return; throw new Jam(); } function f() { g('quiet'); }",
      'never',
    ],
    [
      'a method, and its rejection',
      'class A { async g(on: boolean) { if (on) throw new Jam(); } } async function f(a: A) { await a.g(false); }',
      'never',
    ],
    [
      'a method of the same object',
      'class A { g(on: boolean) { if (on) throw new Jam(); } h() { this.g(false); } } function f() { new A().h(); }',
      'never',
    ],
    [
      'an override that tests the other way keeps its error',
      'class A { g(on: boolean) { if (on) throw new Leak(); } } class B extends A { g(on: boolean) { if (!on) throw new Leak(); } } function f(a: A) { a.g(false); }',
      'Leak',
    ],
    ['an option', `${OPEN} function f() { open({ strict: false }); open({}); open(); }`, 'never'],
    [
      'options that are spread',
      `${OPEN} function f(more: object) { open({ strict: false, ...more }); }`,
      'Jam',
    ],
    [
      'a destructured option',
      'function g({ strict = true }) { if (strict) throw new Jam(); } function f() { g({ strict: false }); }',
      'never',
    ],
    [
      'a parameter that is assigned',
      'function g(on: boolean) { on = !on; if (on) throw new Jam(); } function f() { g(false); }',
      'Jam',
    ],
    [
      'or assigned by a pattern',
      'function g(on: boolean) { [on] = [true]; if (on) throw new Jam(); } function f() { g(false); }',
      'Jam',
    ],
    [
      'options that are changed',
      'const set = (o: any) => { o.on = true; }; function g(o: any) { set(o); if (o.on) throw new Jam(); } function f() { g({}); }',
      'Jam',
    ],
    [
      'a loose comparison',
      "function g(n: any) { if (n == '0') throw new Jam(); } function f() { g(0); }",
      'Jam',
    ],
    [
      'a recursive call with another value',
      'function g(on: boolean): void { if (on) throw new Jam(); g(true); } function f() { g(false); }',
      'Jam',
    ],
    [
      'a callback in place of a promise',
      'function g(done?: () => void) { if (done) return; return jamLater(1); } async function f() { await g(() => {}); }',
      'never',
    ],
  ]));

describe('a guard', () =>
  infers([
    [
      'passed',
      'function f(text: string) { return URL.canParse(text) ? new URL(text) : undefined; }',
      'never',
    ],
    [
      'by an early exit',
      'function f(text: string) { if (!URL.canParse(text)) return; new URL(text); }',
      'never',
    ],
    ['failed', 'function f(text: string) { if (!URL.canParse(text)) new URL(text); }', 'TypeError'],
    [
      'with a base that the call lacks',
      "function f(text: string) { if (URL.canParse(text, 'http://a')) new URL(text); }",
      'TypeError',
    ],
    [
      'of a value that then changes',
      "function f(text: string) { if (!URL.canParse(text)) return; text += '['; new URL(text); }",
      'TypeError',
    ],
    [
      'of a member',
      'function f(row: { url: string }) { if (URL.canParse(row.url)) new URL(row.url); }',
      'never',
    ],
    [
      'of a member that then changes',
      "function f(row: { url: string }) { if (!URL.canParse(row.url)) return; row.url = ''; new URL(row.url); }",
      'TypeError',
    ],
    ['for a whole number', 'function f(n: number) { if (Number.isInteger(n)) BigInt(n); }', 'never'],
  ]));
