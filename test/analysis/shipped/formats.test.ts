import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { kit, reads, verdictWith } from './support.js';

const SOURCE = `
  export class KitError extends Error {
    constructor(message) { super(message); Object.setPrototypeOf(this, new.target.prototype); }
  }
  export class Torn extends KitError {}
  export class Sheet {
    #size;
    constructor(size) { this.#size = size; }
    fold(times) { if (times.length > this.#size) throw new Torn('Too thick'); }
    async mail(times) { await 0; this.fold(times); }
    async tryMail(times) { let n = 0; try { n = await this.mail(times); } catch (error) { if (!(error instanceof Torn)) throw error; } return n; }
    *halves(times) { yield 1; this.fold(times); }
  }`;

describe.each(['ES5', 'ES2015', 'ES2017', 'ESNext'])('what TypeScript writes for %s', (target) => {
  describe.each(['CommonJS', 'ESNext', 'UMD'])('as %s', (module) => {
    const compilerOptions = {
      target: ts.ScriptTarget[target],
      module: ts.ModuleKind[module],
      downlevelIteration: true,
      ignoreDeprecations: '6.0',
    };
    const compile = (text) => ts.transpileModule(text, { compilerOptions }).outputText;
    const files = kit({ 'index.js': compile("export * from './sheet.js';"), 'sheet.js': compile(SOURCE) });
    test.each([
      ['new Sheet(3).fold(text)', 'Torn'],
      ['new Sheet(3).mail(text)', 'rejects Torn'],
      ['new Sheet(3).tryMail(text)', 'never'],
      ['{ for (const half of new Sheet(3).halves(text)) void half; }', 'Torn'],
    ])('%s', (use, expected) => {
      expect(
        verdictWith(files, `import { Sheet } from 'kit'; export const f = (text: string) => ${use};`),
      ).toBe(expected);
    });
  });
});

const BABEL_ASYNC = `
  function step(gen, resolve, reject, next, raise, key, arg) {
    try { var info = gen[key](arg); } catch (error) { return reject(error); }
    info.done ? resolve(info.value) : Promise.resolve(info.value).then(next, raise);
  }
  function toAsync(fn) {
    return function () {
      var self = this, args = arguments;
      return new Promise(function (resolve, reject) {
        var gen = fn.apply(self, args);
        function next(value) { step(gen, resolve, reject, next, raise, "next", value); }
        function raise(error) { step(gen, resolve, reject, next, raise, "throw", error); }
        next(undefined);
      });
    };
  }
  var runtime = { mark: function (fn) { return fn; }, wrap: function () {} };
  exports.run = toAsync(runtime.mark(function callee(x) {
    return runtime.wrap(function (context) {
      while (1) switch (context.prev = context.next) {
        case 0:
          context.prev = 0;
          context.next = 3;
          return Promise.reject(new RangeError());
        case 3:
          context.next = 8;
          break;
        case 5:
          context.prev = 5;
          context.t0 = context["catch"](0);
          if (!(context.t0 instanceof RangeError)) throw context.t0;
        case 8:
          return context.abrupt("return", JSON.parse(x));
        case 9:
        case "end":
          return context.stop();
      }
    }, callee, null, [[0, 5]]);
  }));`;

describe('other builds', () => {
  reads([
    ["Babel's async functions", BABEL_ASYNC, 'kit.run(text)', 'rejects SyntaxError'],
    [
      'a minified UMD bundle, whose class has the name that it is exported under',
      `!function(r,f){"object"==typeof exports&&"undefined"!=typeof module?f(exports):"function"==typeof define&&define.amd?define(["exports"],f):f(r.kit={})}(this,function(e){class t extends Error{}e.TornError=t,e.run=n=>{if(n)throw new t}});`,
      'kit.run(text)',
      'TornError',
    ],
    [
      'a bundle with modules in a table',
      `var table = { 1(m, e, load) { var two = load(2); e.run = (x) => two.tear(x); }, 2(m) { class Torn$1 extends Error {} m.exports = { tear(x) { if (x) throw new Torn$1(); } }; } }, made = {};
       function load(id) { if (made[id]) return made[id].exports; var m = (made[id] = { exports: {} }); table[id](m, m.exports, load); return m.exports; }
       module.exports = load(1);`,
      'kit.run(text)',
      'Torn',
    ],
    [
      'methods made in a loop',
      `function Client() {} ['get', 'put'].forEach(function (verb) { Client.prototype[verb] = function () { if (verb === 'put') throw new RangeError(); }; }); exports.client = new Client();`,
      '[kit.client.get()]',
      'never',
    ],
    [
      'an ES5 error class',
      `function Torn(m) { Error.call(this); this.message = m; } require('util').inherits(Torn, Error); exports.run = function (x) { if (x) throw new Torn(x); };`,
      'kit.run(text)',
      'Torn',
    ],
  ]);
});

describe('which file is read', () => {
  const throwing = (name) => `exports.run = (x) => { if (x) throw new ${name}(); };`;
  const use = "import { run } from 'kit'; export const f = (text: string) => run(text);";

  test('the one that the conditions pick', () => {
    const exports = {
      types: './a.d.ts',
      browser: './browser.js',
      node: { import: './new.js', require: './old.js' },
    };
    const files = kit(
      {
        'a.d.ts': 'export function run(x: string): void;',
        'browser.js': throwing('EvalError'),
        'new.js': throwing('RangeError'),
        'old.js': throwing('URIError'),
      },
      { exports },
    );
    expect(verdictWith(files, use)).toBe('RangeError');
    expect(
      verdictWith(files, "import kit = require('kit'); export const f = (text: string) => kit.run(text);"),
    ).toBe('URIError');
  });

  test('with types in @types, and the work done by another package', () => {
    const files = {
      ...kit({ 'index.js': "module.exports = require('inner');" }),
      ...kit({ 'index.js': throwing('RangeError') }, {}, 'inner'),
      ...kit({ 'index.d.ts': 'export function run(x: string): void;' }, {}, '@types/kit'),
    };
    expect(verdictWith(files, use)).toBe('RangeError');
  });

  test.each([
    ['inner', 'RangeError'],
    ['middle', 'incomplete'],
  ])('a plain error that is reached through %s', (next, expected) => {
    const calling = (name) => `const next = require('${name}'); exports.run = (x) => next.run(x);`;
    const files = {
      ...kit({ 'index.js': calling(next) }),
      ...kit({ 'index.js': calling('inner') }, {}, 'middle'),
      ...kit({ 'index.js': throwing('RangeError') }, {}, 'inner'),
    };
    expect(verdictWith(files, use)).toBe(expected);
  });

  test('and the one for browsers, in a project with components', () => {
    const exports = { browser: './browser.js', default: './index.js' };
    const files = kit(
      { 'index.js': throwing('RangeError'), 'browser.js': throwing('URIError') },
      { exports },
    );
    expect(verdictWith(files, use)).toBe('RangeError');
    expect(verdictWith({ ...files, 'app.tsx': 'export {};' }, use)).toBe('RangeError, URIError');
  });

  test('none, with readDependencies off', () => {
    expect(verdictWith(kit({ 'index.js': throwing('RangeError') }), use, { readDependencies: false })).toBe(
      'incomplete',
    );
  });
});

describe('a package that cannot be read is an unknown call', () => {
  reads([
    ['a syntax error', 'exports.run = (x => {', 'kit.run(text)', 'incomplete'],
    ['a native module', "module.exports = require('./build/kit.node');", 'kit.run(text)', 'incomplete'],
    ['a missing dependency', "exports.run = require('gone').run;", 'kit.run(text)', 'incomplete'],
    ['a huge file', `exports.run = () => {}; /* ${'x'.repeat(3_000_000)} */`, 'kit.run(text)', 'incomplete'],
    [
      'endless recursion that builds objects',
      'function grow(o) { return grow({ a: o, b: grow([o]) }); } exports.run = grow;',
      'kit.run(text)',
      'incomplete',
    ],
    [
      'a start-up that never ends',
      'for (var i = 0, s = "x"; ; i++) s += s; exports.run = (x) => mystery(s);',
      'kit.run(text)',
      'incomplete',
    ],
    [
      'a pattern that backtracks',
      "exports.run = () => { if (/^(a+)+$/.test('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!')) mystery(); };",
      'kit.run()',
      'incomplete',
    ],
  ]);
});
