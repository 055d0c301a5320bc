import { describe, expect, test } from 'vitest';
import { infers, verdicts } from '../support/inference.js';

// prettier-ignore
describe('what is thrown', () => infers([
  ['builtins that look alike', 'function f(n) { throw n ? new TypeError() : new RangeError(); }', 'RangeError, TypeError'],
  ['Error without new', "function f() { throw SyntaxError('x'); }", 'SyntaxError'],
  ['primitives', 'function f(n) { if (n) throw 404; throw `no ${n}`; }', 'number, string'],
  ['a plain object', 'function f() { throw { code: 1 }; }', 'Object'],
  ['a factory with a wide return type', 'const make = (): Error => new Jam(); function f() { throw make(); }', 'Jam'],
  ['a decorated error', 'function f() { throw Object.assign(new Leak(), { code: 1 }); }', 'Leak'],
  ['an alias of a class', 'const Alias = Jam; function f() { throw new Alias(); }', 'Jam'],
  ['a class given as an argument', 'function raise(Kind: new () => Error) { throw new Kind(); } function f() { raise(Leak); }', 'Leak'],
  ['an error given to a helper', 'function raise(error: Error) { throw error; } function f() { raise(new Stall()); }', 'Stall'],
  ['the helper, by its type', 'function f(error: Jam) { throw error; }', 'Jam'],
  ['the helper, without a type', 'function f(error: unknown) { throw error; }', 'passes error'],
  ['a class from a factory', 'declare function define(): new () => Error; const Made = define(); function f() { throw new Made(); }', 'Made, incomplete'],
  ['a class from a factory, by its declared type', 'interface Known extends Error {} declare function define(): new () => Known; const Made = define(); function f() { throw new Made(); }', 'Known, incomplete'],
  ['an error kept in a field', 'class A { error?: unknown; fail() { this.error = new Jam(); } } function f(a: A) { if (a.error) throw a.error; }', 'Jam'],
  ["a package's whole export, by its local name", "import HttpOops from 'http-oops'; function f() { throw new HttpOops(); }", 'HttpOops, incomplete'],
  ['a class that hangs on a library instance', "import { Client } from 'client'; function f() { throw new (new Client().Failure)(); }", 'incomplete'],
  ['only the errors among values copied under computed keys', 'function f(key: string) { const all: any = {}; all[key] = key ? new Date() : new Jam(); throw all.failure; }', 'Jam, incomplete'],
  ['a value from unknown code', 'function f() { let value; try { value = mystery(); } catch {} throw value; }', 'incomplete'],
  ['only the assignment that reaches the throw', 'function f() { let error = new Jam(); error = new Leak(); throw error; }', 'Leak'],
  ['an assignment in a closure', 'function f() { let error = new Jam(); [1].forEach(() => { error = new Leak(); }); throw error; }', 'Jam, Leak'],
]));

test('tells apart two classes of one name', () => {
  const files = { 'other.ts': 'export class Jam extends Error {}' };
  const code = `import { Jam as Other } from './other';
    function f() { try { jam(); } catch (error) { if (!(error instanceof Other)) throw error; } }`;
  expect(verdicts(code, { files }).f).toBe('Jam');
});

test('follows ES5 inheritance', () => {
  const code = `function Base() {}
    Base.prototype = Object.create(Error.prototype);
    function Sub() {}
    Sub.prototype = Object.create(Base.prototype);
    function raise() { throw new Sub(); }
    function f() { try { raise(); } catch (error) { if (!(error instanceof Base)) throw error; } }`;
  expect(verdicts(code, { file: 'main.cjs' })).toMatchObject({ raise: 'Sub', f: 'never' });
});
