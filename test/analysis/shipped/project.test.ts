import { expect, test } from 'vitest';
import { createAnalysis } from '../../../src/analysis/index.js';
import { DEFAULT_OPTIONS } from '../../../src/config/options.js';
import { analysed, verdictOf } from '../../support/inference.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import { kit, verdictWith } from './support.js';

const CODE = `
class Inner extends Error { code = 'TORN'; }
class Press {
  stamp(text) {
    check(text);
  }
}
function check(text) {
  if (text === '') throw new Inner();
}
module.exports = { TornError: Inner, Press, create: () => new Press(), limit: () => (work) => work() };`;
const TYPES = `
export class TornError extends Error { code: string }
export class Press { stamp(text: string): void }
export function create(): Press;
export function limit(): <T>(work: () => T) => T;`;
const files = kit({ 'index.js': CODE, 'index.d.ts': TYPES });
const IMPORT = "import { create, limit, Press, TornError } from 'kit';";
const unless = (test) =>
  `${IMPORT} export function f(text: string) { try { create().stamp(text); } catch (e: any) { if (!(${test})) throw e; } }`;

test.each([
  [
    'a constant',
    'const press = create(); export const f = (text: string) => press.stamp(text);',
    'TornError',
  ],
  [
    'a field',
    'class A { press = create(); go(text: string) { this.press.stamp(text); } } export const f = (t: string) => new A().go(t);',
    'TornError',
  ],
  [
    'a parameter of its class',
    'export const f = (press: Press, text: string) => press.stamp(text);',
    'TornError',
  ],
  [
    'a subclass, which may override what it calls',
    'class Mine extends Press {} export const f = (press: Mine, t: string) => press.stamp(t);',
    'TornError, incomplete',
  ],
  [
    'a function that it returned',
    'const run = limit(); export const f = (text: string) => run(() => jam(text));',
    'Jam',
  ],
])('an object in %s', (_, code, expected) => {
  expect(verdictWith(files, `${IMPORT} ${code}`)).toBe(expected);
});

test.each([
  ['its declarations', files],
  ['no declarations', kit({ 'index.js': CODE })],
])("its class is the one in the project's instanceof, with %s", (_, installed) => {
  expect(verdictWith(installed, unless('e instanceof TornError'))).toBe('never');
  expect(verdictWith(installed, unless('e instanceof Error'))).toBe('never');
  expect(verdictWith(installed, unless('e instanceof RangeError'))).toBe('TornError');
  expect(verdictWith(installed, unless("e.code === 'TORN'"))).toBe('never');
});

test("another package's class of the same name filters nothing", () => {
  const other = kit({ 'index.d.ts': 'export class TornError extends Error {}' }, {}, 'other');
  const code = `import * as other from 'other'; ${unless('e instanceof other.TornError')}`;
  expect(verdictWith({ ...files, ...other }, code)).toBe('TornError');
});

test('an untyped argument has the type that the declarations ask for', () => {
  const typed = kit({
    'index.js':
      "exports.trim = (text) => { if (typeof text !== 'string') throw new TypeError(); return text.trim(); };",
    'index.d.ts': 'export function trim(text: string): string;',
  });
  expect(verdictWith(typed, "import { trim } from 'kit'; export const f = (text: any) => trim(text);")).toBe(
    'never',
  );
});

test('a chain goes on into the package', () => {
  const { analysis, source } = analysed(
    `${IMPORT} export const f = (text: string) => create().stamp(text);`,
    { files },
  );
  const [{ steps }] = analysis.explain(analysis.functionsIn(source)[0]);
  expect(steps.slice(1).map(({ file, line, text }) => `${file}:${line} ${text}`)).toEqual([
    '/project/node_modules/kit/index.js:5 calls `check`',
    '/project/node_modules/kit/index.js:9 throws TornError (TORN)',
  ]);
});

test('no answer depends on the questions before it', () => {
  const counter = kit({
    'index.js':
      'const seen = { list: [1] }; exports.add = (o) => Object.assign(o.to ?? seen, { bad: true }); exports.run = () => { if (Object.keys(seen).length > 1) throw new RangeError(); };',
  });
  const use = "import { add, run } from 'kit';";
  const alone = verdictWith(counter, `${use} export const f = () => run();`);
  expect(verdictWith(counter, `${use} export const g = () => add({}); export const f = () => run();`)).toBe(
    alone,
  );
});

test('a cached report is used until a file that it rests on changes', () => {
  const entries = new Map();
  let writes = 0;
  const cache = {
    get: (key) => entries.get(key),
    set: (key, value) => (writes++, entries.set(key, JSON.parse(JSON.stringify(value)))),
  };
  const verdict = (error) => {
    const snapshot = snapshotOf({
      ...kit({
        'index.js': "module.exports = require('./deep');",
        'deep.js': `exports.run = () => { throw new ${error}(); };`,
      }),
      'a.ts': "import { run } from 'kit'; export const f = () => run();",
    });
    return verdictOf(
      createAnalysis(snapshot, DEFAULT_OPTIONS, cache).functionsIn(sourceOf(snapshot, 'a.ts'))[0],
    );
  };
  expect(verdict('RangeError')).toBe('RangeError');
  const before = writes;
  expect([verdict('RangeError'), writes]).toEqual(['RangeError', before]);
  expect(verdict('URIError')).toBe('URIError');
});

test('finishes on an argument whose type is a syntax tree', () => {
  const kinds = Array.from({ length: 90 }, (_, n) => `Kind${n}`);
  const children = Array.from({ length: 12 }, (_, n) => `child${n}: Tree;`).join(' ');
  const code = `
    import { walk } from 'kit';
    ${kinds.map((kind) => `interface ${kind} { type: '${kind}'; ${children} }`).join('\n')}
    type Tree = ${kinds.join(' | ')};
    export const f = (tree: Tree) => walk(tree, '');`;
  const walker = kit({
    'index.js': "exports.walk = (tree, name) => { if (!name) throw new RangeError('Unnamed'); };",
  });
  expect(verdictWith(walker, code)).toBe('RangeError');
});
