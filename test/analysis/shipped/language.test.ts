import { describe } from 'vitest';
import { reads } from './support.js';

const TORN = 'class Torn extends Error {}';
const tear = `${TORN} function tear(x) { if (x) throw new Torn(); }`;

describe('arguments decide branches', () => {
  const parse = `${TORN} exports.parse = (text, options = {}) => {
    if (typeof text !== 'string') throw new TypeError('Not text');
    if (text.length > 9) { if (options.strict) throw new Torn(); return null; }
    return text.trim();
  };`;
  reads([
    ['an absent option', parse, 'kit.parse(text)', 'never'],
    ['a constant option', parse, 'kit.parse(text, { strict: false })', 'never'],
    ['an option that is on', parse, 'kit.parse(text, { strict: true })', 'Torn'],
    ['an option that may be on', parse, "kit.parse(text, { strict: text === '' })", 'Torn'],
    ['a constant that cannot fail', parse, "kit.parse('short', { strict: true })", 'never'],
    ['an argument of any type', parse, 'kit.parse(JSON.parse("1") as unknown)', 'TypeError'],
    ['an argument of the wrong type', parse, 'kit.parse(text.length)', 'TypeError'],
    [
      'a switch',
      `exports.pick = (kind) => { switch (kind) { case 'a': case 'b': return 1; case 'c': throw new RangeError(); default: throw new TypeError(); } };`,
      "kit.pick(text ? 'a' : 'c')",
      'RangeError',
    ],
  ]);
});

describe('control flow', () => {
  reads([
    [
      'catch',
      `${tear} exports.run = (x) => { try { tear(x); } catch { return 0; } };`,
      'kit.run(text)',
      'never',
    ],
    [
      'a rethrow after a test',
      `${tear} exports.run = (x) => { try { tear(x); JSON.parse(x); } catch (e) { if (e instanceof Torn) return; throw e; } };`,
      'kit.run(text)',
      'SyntaxError',
    ],
    [
      'a variable that a catch sees half-way',
      `${tear} exports.run = (x) => { let busy = false; try { busy = true; tear(x); busy = false; } catch { if (busy) throw new RangeError(); } };`,
      'kit.run(text)',
      'RangeError',
    ],
    [
      'a counter that passes a limit only after many turns',
      `exports.run = (x) => { let n = 0; for (const c of x) n++; if (n > 1000) throw new RangeError(); };`,
      'kit.run(text)',
      'RangeError',
    ],
    [
      'a list that a loop fills',
      `${TORN} exports.run = (x) => { const bad = []; x.split(',').forEach((p) => { if (!p) bad.push(p); }); if (bad.length) throw new Torn(); };`,
      'kit.run(text)',
      'Torn',
    ],
    [
      'a write after an early return',
      `${TORN} function mark(o, x) { if (x) return; o.ok = true; } exports.run = (x) => { const o = {}; mark(o, x); if (!o.ok) throw new Torn(); };`,
      'kit.run(text)',
      'Torn',
    ],
    [
      'recursion',
      `${TORN} function walk(x, depth) { if (depth > 500) throw new Torn(); if (x) walk(x.slice(1), depth + 1); } exports.run = (x) => walk(x, 0);`,
      'kit.run(text)',
      'Torn',
    ],
    [
      'a table of handlers',
      `${tear} const table = { a() {}, b: tear }; exports.run = (x) => table[x](x);`,
      'kit.run(text)',
      'Torn',
    ],
    [
      'a generator, where it is iterated',
      `${tear} exports.lines = function* (x) { yield 1; tear(x); };`,
      '{ for (const line of kit.lines(text)) void line; }',
      'Torn',
    ],
    ['a getter', `${tear} exports.run = (x) => ({ get a() { tear(x); } }).a;`, 'kit.run(text)', 'Torn'],
  ]);
});

describe('promises', () => {
  reads([
    ['async', `${tear} exports.run = async (x) => tear(x);`, 'kit.run(text)', 'rejects Torn'],
    [
      'a handled chain',
      `${tear} exports.run = (x) => Promise.resolve(x).then(tear).catch(() => 0);`,
      'kit.run(text)',
      'never',
    ],
    [
      'a timer that rejects',
      `${TORN} exports.run = () => new Promise((resolve, reject) => setTimeout(() => reject(new Torn()), 5));`,
      'kit.run()',
      'rejects Torn',
    ],
    [
      'a reject that is kept for another call',
      'const waiting = []; exports.run = () => new Promise((resolve, reject) => { resolve(); waiting.push({ reject }); });',
      'kit.run()',
      'incomplete',
    ],
    [
      "a Node callback's error",
      "const { readFile } = require('fs'); exports.run = (x) => new Promise((resolve, reject) => readFile(x, (e, data) => (e ? reject(e) : resolve(data))));",
      'kit.run(text)',
      'rejects Error, rejects TypeError',
    ],
  ]);
});

describe("the project's own values", () => {
  reads([
    ['a callback that is run', 'exports.run = (work) => work();', 'kit.run(() => jam(text))', 'Jam'],
    [
      'a callback that is guarded',
      'exports.run = (work) => { try { work(); } catch {} };',
      'kit.run(() => jam(text))',
      'never',
    ],
    [
      'a callback that is run later',
      'exports.run = (work) => void setTimeout(work);',
      'kit.run(() => jam(text))',
      'never',
    ],
    [
      'a callback in options',
      'exports.run = async ({ work }) => work();',
      'kit.run({ work: () => leakLater(text) })',
      'rejects Leak',
    ],
    [
      'a promise',
      'exports.run = (promise) => Promise.race([promise]);',
      'kit.run(jamLater(text))',
      'rejects Jam',
    ],
    ['an error', 'exports.run = (error) => { throw error; };', 'kit.run(new Leak(text))', 'Leak'],
  ]);
});

describe('state that other calls can change', () => {
  reads([
    [
      'a variable of the module',
      `${TORN} let closed = false; exports.close = () => { closed = true; }; exports.run = () => { if (closed) throw new Torn(); };`,
      'kit.run()',
      'Torn',
    ],
    [
      'a field of an instance that is kept',
      `${TORN} exports.Door = class { close() { this.closed = true; } pass() { if (this.closed) throw new Torn(); } };`,
      '{ const door = new kit.Door(); door.close(); door.pass(); }',
      'Torn',
    ],
    [
      'a setting that the project assigns',
      `${TORN} const settings = (exports.settings = {}); exports.run = () => { if (settings.strict) throw new Torn(); };`,
      '{ kit.settings.strict = true; kit.run(); }',
      'Torn',
    ],
    [
      'a list of plugins',
      'const plugins = []; exports.use = (p) => plugins.push(p); exports.run = () => plugins.forEach((p) => p());',
      'kit.run()',
      'incomplete',
    ],
  ]);
});

describe('what is not named', () => {
  reads([
    [
      "an assertion of the package's own",
      "exports.run = (x) => { if (x) throw new Error('This should never happen'); };",
      'kit.run(text)',
      'incomplete',
    ],
    [
      'a pattern that it compiles, beside its own error',
      `${tear} exports.run = (x) => { new RegExp(x); tear(x); };`,
      'kit.run(text)',
      'Torn, incomplete',
    ],
    ['the same, alone', 'exports.run = (x) => new RegExp(x);', 'kit.run(text)', 'SyntaxError'],
    [
      'a test of a type that it passes itself',
      "exports.run = (x) => { if (typeof x.split('@').pop() !== 'string') throw new TypeError(); };",
      'kit.run(text)',
      'incomplete',
    ],
    [
      'a size that is out of range',
      "exports.run = (x) => ' '.repeat(x.length - 1);",
      'kit.run(text)',
      'incomplete',
    ],
    [
      'a global of another platform',
      'exports.run = () => typeof window !== "undefined" && window.alert();',
      'kit.run()',
      'incomplete',
    ],
    [
      'code that is compiled',
      'exports.run = (x) => new Function(x)();',
      'kit.run(text)',
      'SyntaxError, incomplete',
    ],
  ]);
});
