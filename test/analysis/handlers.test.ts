import { describe } from 'vitest';
import { infers } from '../support/inference.js';

const catching = (handler, prelude = '') =>
  `${prelude} function f() { try { jam(); leak(); } catch (e: any) { ${handler} } }`;

// prettier-ignore
describe('catch and finally', () => infers([
  ['absorbs', catching(''), 'never'],
  ['absorbs unknown calls', 'function f() { try { mystery(); } catch {} }', 'never'],
  ['rethrows', catching('throw e;'), 'Jam, Leak'],
  ['rethrows unknown errors', 'function f() { try { mystery(); } catch (e) { if (!(e instanceof Jam)) throw e; } }', 'incomplete'],
  ['a cast does not name an unknown error', 'function f() { try { mystery(); } catch (e) { throw e as Error; } }', 'incomplete'],
  ['finally adds', 'function f() { try { jam(); } finally { leak(); } }', 'Jam, Leak'],
  ['finally overrides', 'function f() { try { jam(); } finally { throw new Leak(); } }', 'Leak'],
  ['finally overrides only sometimes', 'function f(n) { try { jam(); } finally { if (n) return; } }', 'Jam'],
  ['stored and thrown later', 'function f() { let kept = null; try { jam(); } catch (e) { kept = e; } if (kept) throw kept; }', 'Jam'],
  ['collected and thrown later', 'function f() { const all: unknown[] = []; try { leak(); } catch (e) { all.push(e); } if (all.length) throw all[0]; }', 'Leak'],
]));

// prettier-ignore
describe('filters', () => infers([
  ['instanceof', catching('if (e instanceof Jam) throw e;'), 'Jam'],
  ['an early return', catching('if (e instanceof Jam) return; throw e;'), 'Leak'],
  ['a base class takes its subclasses', 'function f() { try { paperJam(); } catch (e) { if (!(e instanceof Jam)) throw e; } }', 'never'],
  ['a subclass leaves its base', 'function f() { try { jam(); } catch (e) { if (!(e instanceof PaperJam)) throw e; } }', 'Jam'],
  ['either of two', catching('if (e instanceof Jam || e instanceof Leak) return; throw e;'), 'never'],
  ['a further condition keeps the class', catching('if (e instanceof Jam && e.message) return; throw e;'), 'Jam, Leak'],
  ['a named condition', catching('const known = e instanceof Leak; if (!known) throw e;'), 'Jam'],
  ['switch (true)', catching('switch (true) { case e instanceof Jam: return; default: throw e; }'), 'Leak'],
  ['a type guard', catching('if (!isJam(e)) throw e;', 'const isJam = (e: unknown): e is Jam => e instanceof Jam;'), 'Leak'],
  ['a type guard that means less than it says', catching('if (!isJam(e)) throw e;', "function isJam(e: unknown): e is Jam { return e instanceof Jam && e.message === 'x'; }"), 'Jam, Leak'],
  ['a constant field', "class A extends Error { readonly code = 'a'; } class B extends Error { readonly code = 'b'; } function f(n) { try { throw n ? new A() : new B(); } catch (e: any) { if (e.code !== 'a') throw e; } }", 'B'],
  ['typeof', "function f(n) { try { throw n ? 'text' : new Jam(); } catch (e) { if (typeof e !== 'string') throw e; } }", 'Jam'],
  ['a helper that rethrows some', catching('tolerate(e);', 'function tolerate(e: unknown) { if (!(e instanceof Leak)) throw e; }'), 'Jam'],
  ['a reassignment ends the filter', catching('if (e instanceof Jam) return; e = new Jam(); throw e;'), 'Jam'],
]));
