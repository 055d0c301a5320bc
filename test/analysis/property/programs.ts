/** Generates small programs whose functions call each other and fail at the toss of a seeded coin. */
import fc from 'fast-check';

/** Picks a form and fills its holes. Numbers shrink towards the first, simplest form. */
interface Choice {
  form: number;
  name: number;
  children: Choice[];
}

interface Scope {
  isAsync?: boolean;
  isGenerator?: boolean;
  /** Whether `error` is bound. */
  hasError?: boolean;
}

const PRELUDE = `
let state = 1, fuel = 0;
export function reset(seed: number) { state = seed; fuel = 25; }
function flip() { state = (state * 48271) % 2147483647; return state % 5 < 2; }
class Base extends Error {}
class Left extends Base {}
class Right extends Base {}
class Other extends Error {}
class Lone extends Error {}
function isLeft(error: unknown): error is Left { return error instanceof Left; }
function raise(error: unknown): never { throw error; }
function run<T>(task: () => T): T { return task(); }
function absorb(task: () => unknown) { try { task(); } catch { return; } }
function onlyBase(task: () => unknown) { try { task(); } catch (error) { if (error instanceof Base) throw error; } }
function wrap<T>(task: () => T) { return () => run(task); }
function withOptions(options: { task: () => unknown; recover: (error: unknown) => unknown }) {
  try { options.task(); } catch (error) { options.recover(error); }
}
async function retry<T>(task: () => Promise<T>) {
  let last: unknown;
  for (let turn = 0; turn < 2; turn++) try { return await task(); } catch (error) { last = error; }
  throw last;
}
async function settle<T>(promise: Promise<T>): Promise<[T, null] | [null, unknown]> {
  try { return [await promise, null]; } catch (error) { return [null, error]; }
}`;

/**
 * Holes: BLOCK (statements here), HANDLER (the same, with `error` bound), TASK, ASYNC_TASK and RECOVER (functions),
 * PROMISE, TEST (a condition on `error`), CLASS, and SYNC, ASYNC, GENERATOR, EAGER (functions of the program).
 */
const STATEMENTS = [
  'if (flip()) throw new CLASS();',
  'if (flip()) raise(new CLASS());',
  "if (flip()) throw flip() ? 'text' : new CLASS();",
  'SYNC();',
  'SYNC.call(undefined);',
  'if (flip()) { BLOCK } else { BLOCK }',
  'if (flip()) return;',
  'for (let turn = 0; turn < 2; turn++) { BLOCK }',
  'try { BLOCK } catch (error) { HANDLER }',
  'try { BLOCK } catch (error) { if (TEST) throw error; }',
  'try { BLOCK } catch (error) { if (TEST) return; HANDLER throw error; }',
  'try { BLOCK } finally { BLOCK }',
  'try { BLOCK } catch (error) { HANDLER } finally { BLOCK }',
  '{ let stored: unknown; try { BLOCK } catch (error) { stored = error; } BLOCK if (stored) throw stored; }',
  '{ const stored: unknown[] = []; try { BLOCK } catch (error) { stored.push(error); } stored.forEach(raise); }',
  '{ let task: () => unknown = TASK; if (flip()) task = TASK; task(); }',
  'run(TASK);',
  'absorb(TASK);',
  'onlyBase(TASK);',
  'wrap(TASK)();',
  'withOptions({ task: TASK, recover: RECOVER });',
  '[1].map(TASK);',
  'shape().draw();',
  'void shape().size;',
  'new Square();',
  'for (const item of GENERATOR()) { BLOCK }',
  '{ const items = GENERATOR(); try { [...items]; } catch (error) { HANDLER } }',
  'GENERATOR().next();',
  'void PROMISE;',
];
const WITH_ERROR = [
  'throw error;',
  'if (TEST) throw error;',
  'if (TEST) return;',
  'if (flip()) raise(error);',
];
const IN_GENERATOR = ['yield 1;', 'yield* GENERATOR();'];
const IN_ASYNC = [
  'await PROMISE;',
  'if (flip()) return PROMISE;',
  'try { await PROMISE; } catch (error) { HANDLER }',
  'try { return PROMISE; } catch (error) { HANDLER }',
  '{ const pending = PROMISE; BLOCK await pending; }',
  '{ const [, error] = await settle<unknown>(PROMISE); if (error !== null) { HANDLER } }',
  'for await (const item of [PROMISE]) { BLOCK }',
];
const PROMISES = [
  'ASYNC()',
  'EAGER()',
  'Promise.reject(new CLASS())',
  'PROMISE.then(TASK)',
  'PROMISE.then(ASYNC_TASK, RECOVER)',
  'PROMISE.catch(RECOVER)',
  'PROMISE.finally(TASK)',
  'Promise.all([PROMISE, PROMISE])',
  'Promise.race([PROMISE, PROMISE])',
  'Promise.any([PROMISE])',
  'Promise.allSettled([PROMISE])',
  'Promise.all([1].map(ASYNC_TASK))',
  'new Promise((resolve, reject) => (flip() ? reject(new CLASS()) : resolve(PROMISE)))',
  'new Promise((resolve, reject) => { PROMISE.then(resolve, reject); })',
  'retry<unknown>(ASYNC_TASK)',
  'run(ASYNC_TASK)',
];
const TESTS = [
  'error instanceof CLASS',
  '!(error instanceof CLASS)',
  'error instanceof CLASS || error instanceof CLASS',
  'error instanceof CLASS && flip()',
  '!(error instanceof CLASS) || flip()',
  'isLeft(error)',
  "typeof error === 'string'",
];
const CLASSES = ['Left', 'Right', 'Base', 'Other', 'Lone', 'TypeError', 'RangeError'];

const HOLE = /\b[A-Z][A-Z_]+\b/g;
const COPIES = [0, 1, 2];
const LEAF: Choice = { form: 0, name: 0, children: [] };

const pick = <T>(options: T[], index: number) => options[index % options.length];

function fill(template: string, choice: Choice, scope: Scope): string {
  let count = 0;
  return template.replace(HOLE, (hole) => {
    const name = choice.name + count;
    const child = choice.children[count++] ?? { ...LEAF, name };
    switch (hole) {
      case 'BLOCK':
        return statement(child, scope);
      case 'HANDLER':
        return statement(child, { ...scope, hasError: true });
      case 'TASK':
        return `(() => { ${statement(child, { hasError: scope.hasError })} })`;
      case 'ASYNC_TASK':
        return `(async () => { ${statement(child, { hasError: scope.hasError, isAsync: true })} })`;
      case 'RECOVER':
        return `((error: unknown) => { ${statement(child, { hasError: true })} })`;
      case 'PROMISE':
        return fill(pick(PROMISES, child.form), child, scope);
      case 'TEST':
        return fill(pick(TESTS, child.form), child, scope);
      case 'CLASS':
        return pick(CLASSES, name);
      default:
        return hole.toLowerCase() + pick(COPIES, name);
    }
  });
}

function statement(choice: Choice, scope: Scope): string {
  const special = [
    scope.hasError && WITH_ERROR,
    scope.isAsync && IN_ASYNC,
    scope.isGenerator && IN_GENERATOR,
  ];
  const favoured = special.flatMap((forms) => (forms ? [...forms, ...forms, ...forms] : []));
  return fill(pick([...STATEMENTS, ...favoured], choice.form), choice, scope);
}

/** The fuel ends recursion. */
const SLOTS: [template: string, scope: Scope][] = [
  ...COPIES.flatMap((copy): [string, Scope][] => [
    [`export function sync${copy}(): any { if (fuel-- < 0) return; BLOCK BLOCK }`, {}],
    [
      `export async function async${copy}(): Promise<any> { if (fuel-- < 0) return; BLOCK BLOCK }`,
      { isAsync: true },
    ],
    [
      `export function* generator${copy}(): Generator { if (fuel-- < 0) return; BLOCK yield 1; }`,
      { isGenerator: true },
    ],
    [
      `export function eager${copy}(): Promise<any> { if (fuel-- < 0) return Promise.resolve(); run(TASK); return PROMISE; }`,
      {},
    ],
  ]),
  [
    'class Shape { constructor() { if (fuel-- > 0) run(TASK); } draw() { if (fuel-- > 0) { BLOCK } } get size(): any { if (fuel-- > 0) { BLOCK } return; } }',
    {},
  ],
  ['class Square extends Shape { override draw() { if (fuel-- > 0) { super.draw(); BLOCK } } }', {}],
  ['function shape(): Shape { return flip() ? new Shape() : new Square(); }', {}],
];

function choices(depth: number): fc.Arbitrary<Choice> {
  const children =
    depth === 0 ? fc.constant([]) : fc.array(choices(depth - 1), { maxLength: 3, size: 'max' });
  return fc.record({ form: fc.nat(9999), name: fc.nat(20), children });
}

/** The text of a TypeScript module. */
export const programs = fc
  .tuple(...SLOTS.map(() => choices(3)))
  .map((picked) => SLOTS.map(([template, scope], index) => fill(template, picked[index], scope)))
  .map((declarations) => [PRELUDE, ...declarations].join('\n'));
