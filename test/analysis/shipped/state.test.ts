import { expect, test } from 'vitest';
import { kit, verdictWith } from './support.js';

const files = kit({
  'index.js': `
class Closed extends Error {}
class Door {
  close() { this.closed = true; }
  get handle() { if (this.closed) throw new Closed(); return 1; }
  get height() { return 2; }
  set width(value) { if (value < 0) throw new RangeError('Too narrow'); }
}
const settings = { strict: false }, defaults = { strict: false };
function merge(target, source) { for (const key in source) target[key] = source[key]; }
module.exports = {
  Closed, Door, defaults,
  configure(given) { merge(settings, given); },
  knock() { if (settings.strict) throw new Closed(); },
  ring() { if (defaults.strict) throw new Closed(); },
};`,
  'index.d.ts': `
export class Door {
  get handle(): number;
  get height(): number;
  set width(value: number);
}
export const defaults: { strict: boolean };
export function knock(): void;
export function ring(): void;`,
});
const IMPORT = "import { defaults, Door, knock, ring } from 'kit';";

test.each([
  ['a getter', 'export const f = (door: Door) => door.handle;', 'Closed'],
  ['a getter that cannot fail', 'export const f = (door: Door) => door.height;', 'never'],
  ['a setter', 'export const f = (door: Door, n: number) => { door.width = n; };', 'RangeError'],
  ['settings that a helper copies', 'export const f = () => knock();', 'Closed'],
  ['settings that nothing changes', 'export const f = () => ring();', 'never'],
  [
    'settings that the project copies',
    'Object.assign(defaults, { strict: true }); export const f = () => ring();',
    'Closed',
  ],
  [
    'settings under any key',
    'export const set = (o: {}) => Object.assign(defaults, o); export const f = () => ring();',
    'Closed',
  ],
])('%s', (_, code, expected) => {
  expect(verdictWith(files, `${IMPORT} ${code}`)).toBe(expected);
});

test('an accessor is unknown where packages are not read', () => {
  const code = `${IMPORT} export const f = (door: Door) => door.height;`;
  expect(verdictWith(files, code, { readDependencies: false })).toBe('incomplete');
});

test('a large file of another package is not read', () => {
  const inner = (padding) =>
    kit({ 'index.js': `exports.run = () => 1; /*${' '.repeat(padding)}*/` }, {}, 'inner');
  const outer = kit({ 'index.js': "const { run } = require('inner'); exports.go = () => run();" });
  const code = "import { go } from 'kit'; export const f = () => go();";
  expect(verdictWith({ ...outer, ...inner(10) }, code)).toBe('never');
  expect(verdictWith({ ...outer, ...inner(1_500_000) }, code)).toBe('incomplete');
});

test('a costly call keeps its errors when its arguments are made coarse', () => {
  const steps = Array.from({ length: 4_000 }, (_, at) => `total += order.count * ${at};`).join('\n');
  const heavy = kit({
    'index.js': `exports.sum = (order) => { let total = 0; ${steps} if (total < 0) throw new RangeError('Negative'); };`,
  });
  const code = "import { sum } from 'kit'; export const f = (order: { count: number }) => sum(order);";
  expect(verdictWith(heavy, code)).toBe('RangeError');
});

test('finishes on an argument whose type is a wide union that holds itself', () => {
  const kinds = Array.from(
    { length: 80 },
    (_, at) => `{ kind: ${at}; left: Tree; right: Tree; all: Tree[] }`,
  );
  const walker = kit({
    'index.js': "exports.check = (tree) => { if (tree.kind === 7) throw new RangeError('Odd'); };",
  });
  const code = `import { check } from 'kit'; type Tree = ${kinds.join(' | ')}; export const f = (tree: Tree) => check(tree);`;
  expect(verdictWith(walker, code)).toMatch(/^RangeError/);
});

test('the value of a box runs the function that it was made from', () => {
  const box = kit({
    'index.js': 'exports.derive = (compute) => ({ get value() { return compute(); } });',
    'index.d.ts': 'export function derive<T>(compute: () => T): { readonly value: T };',
  });
  const code =
    "import { derive } from 'kit'; const level = derive(() => jam(1)); export const f = () => level.value;";
  expect(verdictWith(box, code)).toBe('Jam');
});
