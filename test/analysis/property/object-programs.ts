/** Generates small programs that make an object, pass it around, may tamper with it, and then use it. */
import fc from 'fast-check';

/** A form is an expression or statement on `$`, after declarations of its own. `#` makes their names unique. */
type Form = string | [declarations: string, use: string];

const PRELUDE = `
class Boom extends Error {}
function bad(): any { throw new Boom(); }
function fine(): any { return 1; }
interface Thing { count: number; run(): void; steps: (() => void)[]; extra?: number; hook?: () => void }
class Plain { count = 1; steps = [() => {}]; run() {} }
const literal = (): Thing => ({ count: 1, run() {}, steps: [() => {}] });`;

/** In each form, CODE is a function that may or may not throw. */
const MAKERS: Form[] = [
  '({ count: 1, run() {}, steps: [() => {}] })',
  'new Plain()',
  'literal()',
  '({ count: 1, run: fine, steps: [fine] })',
  '({ ...literal(), run: CODE })',
  '({ get count() { return CODE(); }, run() {}, steps: [] })',
  '({ get count() { return 1; }, set count(n) { CODE(); }, run() {}, steps: [] })',
  '({ count: 1, run() {}, steps: [], get extra() { return CODE(); } })',
  '({ count: 1, run() {}, steps: [], toString() { return CODE(); }, valueOf() { return CODE(); } })',
  '({ count: 1, run() {}, steps: [], toJSON: CODE })',
  'Object.create(literal())',
  'Object.assign(Object.create(null), literal())',
  'Object.assign(new Plain(), { run: CODE })',
  'Object.create(literal(), { count: { get: CODE } })',
  ['class Sub# extends Plain { run() { CODE(); } }', 'new Sub#()'],
  ['class Sub# extends Plain { get extra() { return CODE(); } }', 'new Sub#()'],
  ['class Sub# extends Plain { set extra(n: number) { CODE(); } }', 'new Sub#()'],
  ['class Sub# extends Plain { [Symbol.toPrimitive]() { return CODE(); } }', 'new Sub#()'],
  ['class Sub# extends Plain { constructor() { super(); Object.freeze(this); } }', 'new Sub#()'],
  [
    'class Sub# extends Plain { constructor() { super(); return new Proxy(this, { get: CODE }); } }',
    'new Sub#()',
  ],
  ['class Twin# { count = 1; steps = []; run() { CODE(); } }', 'new Twin#()'],
  ['const mix# = (Base: any) => class extends Base { run() { CODE(); } };', 'new (mix#(Plain))()'],
  [
    'function Old#(this: any) { this.count = 1; this.steps = []; } Old#.prototype.run = CODE;',
    'new (Old# as any)()',
  ],
  ...['get', 'set', 'has', 'ownKeys', 'deleteProperty'].map(
    (trap) =>
      `new Proxy(literal(), { ${trap}(...given: any[]) { CODE(); return (Reflect.${trap} as any)(...given); } })`,
  ),
  'new Proxy(literal(), { set: () => false })',
  'new Proxy(literal(), {})',
  [
    'const pair# = Proxy.revocable(literal(), {}); const end# = () => pair#.revoke(); setUp.push(end#);',
    'pair#.proxy',
  ],
];

/** Each gives the very object that it is given. */
const ROUTES: Form[] = [
  '$',
  ['const alias# = $;', 'alias#'],
  ['let later#: Thing; later# = $;', 'later#!'],
  ['function same#<T>(it: T): T { return it; }', 'same#($)'],
  ['function loose#(it: any) { const kept = it; return kept; }', 'loose#($)'],
  ['const first# = (...all: Thing[]) => all[0];', 'first#($)'],
  ['function old#(it: Thing) { return arguments[0]; }', 'old#($)'],
  ['const box# = { it: $ };', 'box#.it'],
  ['const { it: taken# } = { it: $ };', 'taken#'],
  ['const [, second#] = [0, $] as const;', 'second#'],
  ['const { ...rest# } = { it: $ };', 'rest#.it'],
  ['const table#: Record<string, Thing> = {}; const key# = String(1); table#[key#] = $;', 'table#[key#]'],
  ['const list#: Thing[] = []; list#.push($);', 'list#.slice()[0]'],
  ['const map# = new Map<string, Thing>(); map#.set("a", $);', 'map#.get("a")!'],
  ['const keys# = new Map<Thing, number>([[$, 1]]);', '[...keys#.keys()][0]'],
  '[...new Set([$])][0]',
  '[$].map((it) => it).find(() => true)!',
  '[[$]].flat()[0]',
  '[0].reduce((it) => it, $)',
  'Object.values({ it: $ })[0]',
  'Object.entries({ it: $ })[0][1]',
  'Object.fromEntries([["it", $]]).it',
  'new WeakRef($).deref()!',
  '(fine() ? $ : literal())',
  '((undefined as Thing | undefined) ?? $)',
  ['class Cell# { constructor(public it: Thing) {} get held() { return this.it; } }', 'new Cell#($).held'],
  ['class Site# { static it = $; static get() { return this.it; } }', 'Site#.get()'],
  ['const close# = (it: Thing) => () => it;', 'close#($)()'],
  ['function self#(this: Thing) { return this; }', 'self#.call($)'],
  ['const pick# = (a: number, it: Thing) => it;', 'pick#.bind(null, 0)($)'],
  ['const spread# = (it: Thing) => [it];', 'spread#.apply(null, [$])[0]'],
  ['function* each#(it: Thing) { yield it; }', '[...each#($)][0]'],
  ['function* next#(it: Thing) { yield it; }', '(next#($).next().value as Thing)'],
  [
    'function caught#(it: Thing) { try { throw it; } catch (error) { return error as Thing; } }',
    'caught#($)',
  ],
  ['function fallback#(it: Thing = $) { return it; }', 'fallback#()'],
  ['namespace Space# { export const it = $; }', 'Space#.it'],
  // More objects than the analysis tells apart.
  [
    `function crowd#(it: Thing) { const kept = it; return kept; } ${'crowd#({ count: 0, run() {}, steps: [] }); '.repeat(12)}`,
    'crowd#($)',
  ],
];

const MUTATIONS: Form[] = [
  '$.count;',
  'Object.freeze($);',
  'Object.seal($);',
  'Object.preventExtensions($);',
  'Object.freeze($.steps);',
  ['const { freeze: lock# } = Object;', 'lock#($);'],
  '[$].forEach(Object.freeze);',
  [
    'function deep#(it: any) { for (const key of Object.keys(it)) if (typeof it[key] === "object") deep#(it[key]); Object.freeze(it); }',
    'deep#($);',
  ],
  'Object.defineProperty($, "count", { writable: false });',
  'Object.defineProperty($, "count", { get: CODE });',
  'Object.defineProperty($, "run", { value: CODE });',
  'Reflect.defineProperty($, "extra", { get: CODE, set: CODE });',
  'Object.defineProperties($, { extra: { get: CODE, enumerable: true } });',
  'Object.defineProperties($, Object.getOwnPropertyDescriptors({ get extra() { return CODE(); } }));',
  [
    'function lazy#(it: object, key: string, make: () => unknown) { Object.defineProperty(it, key, { get: make }); }',
    'lazy#($, "count", CODE);',
  ],
  '$.run = CODE;',
  '$.hook = CODE;',
  '($ as any).toString = CODE;',
  '($ as any)[String("run")] = CODE;',
  'Reflect.set($, "run", CODE);',
  'Object.assign($, { run: CODE, hook: CODE });',
  '[$.run] = [CODE];',
  ['const { assign: mixIn# } = Object;', 'mixIn#($, { run: CODE });'],
  [
    'function extend#<T extends object>(to: T, from: object) { return Object.assign(to, from); }',
    'extend#($, { run: CODE });',
  ],
  [
    'function merge#(to: any, from: any) { for (const key in from) to[key] = from[key]; }',
    'merge#($, { run: CODE, hook: CODE });',
  ],
  ['function put#(to: any, key: string, value: unknown) { to[key] = value; }', 'put#($, "run", CODE);'],
  ['function patch#(to: any) { to.run = CODE; }', 'patch#($);'],
  'Object.setPrototypeOf($, { run: CODE, hook: CODE, get extra() { return CODE(); } });',
  '($ as any).__proto__ = { run: CODE, toString: CODE };',
  '($ as any).__defineGetter__("count", CODE);',
  'Plain.prototype.run = CODE;',
  'Object.assign(Plain.prototype, { run: CODE });',
  '$.steps.push(CODE);',
  '$.steps.reverse().unshift(CODE);',
  '$.steps[0] = CODE;',
  '$.steps = [CODE];',
  '($.steps as any).includes = CODE;',
];

const USES = [
  'return $.count;',
  'return $.extra;',
  '$.count = 2;',
  '$.count++;',
  '$.extra = 2;',
  'delete ($ as any).count;',
  '$.run();',
  '$.hook?.();',
  'const { run } = $; run();',
  '[1].forEach($.run);',
  '$.run.call(undefined);',
  'const { count, extra } = $;',
  'const { ...copy } = $;',
  'return { ...$ };',
  'for (const key in $);',
  'return "count" in $;',
  'return ($ as any)[String("count")];',
  '($ as any)[String("count")] = 2;',
  'return Object.keys($);',
  'return Object.entries($);',
  'Object.assign($, { count: 2 });',
  'return `${$}`;',
  'return `${[$]}`;',
  'return String($);',
  'return -$;',
  'return ($ as any) | 0;',
  'return ($ as any) == 1;',
  'return ({} as any)[$ as any];',
  'try { $.count; } finally { $.run(); }',
  'for (const step of $.steps) step();',
  '$.steps[0]?.();',
  '$.steps.push(fine);',
  '$.steps.sort();',
  'return $.steps.includes(fine);',
];

/** Where the use stands. `@` is the use, and `$` the object that it is given. */
const CALLERS: Form[] = [
  'const it = $; @',
  'const it: Thing = $; @',
  ['function typed#(it: Thing) { @ }', 'typed#($);'],
  ['function untyped#(it: any) { @ }', 'untyped#($);'],
  ['function classed#(it: Plain & Thing) { @ }', 'classed#($ as any);'],
  '[$].forEach((it) => { @ });',
  [
    'class User# { constructor(private held: Thing) {} use() { const it = this.held; @ } }',
    'new User#($).use();',
  ],
  ['async function load#() { return [$]; }', 'const [it] = await load#(); @'],
  'await Promise.resolve([$]).then(([it]) => { @ });',
  'const { it } = await new Promise<{ it: Thing }>((resolve) => resolve({ it: $ })); @',
];

const pick = <Item>(options: Item[]) => fc.noBias(fc.constantFrom(...options));
const routes = fc.array(pick(ROUTES), { maxLength: 2 });

/** The text of a module whose `prepare` tampers with the object, and whose `probe` uses it. */
export const objectPrograms = fc
  .record({
    // Most programs tamper with a plain object, or leave an unusual one alone.
    maker: fc.oneof(pick(MAKERS.slice(0, 4)), pick(MAKERS)),
    mutations: fc.array(fc.tuple(pick(MUTATIONS), routes), { maxLength: 2 }),
    use: fc.tuple(pick(USES), pick(CALLERS), routes),
    throwing: fc.noBias(fc.nat(7)),
  })
  .map(({ maker, mutations, use: [use, caller, route], throwing }) => {
    const declarations: string[] = [];
    let forms = 0;
    const fill = (form: Form, object: string): string => {
      const code = (throwing >> (forms % 3)) & 1 ? 'bad' : 'fine';
      const suffix = `${++forms}`;
      const [declared, used] = (typeof form === 'string' ? ['', form] : form).map((text) =>
        text
          .replaceAll('#', suffix)
          .replaceAll('CODE', code)
          .replace(/\$(?!\{)/g, () => object)
          .replaceAll('@', () => use.replace(/\$(?!\{)/g, 'it')),
      );
      declarations.push(declared);
      return used;
    };
    declarations.push(`const thing: Thing = ${fill(maker, '')} as any;`);
    const along = (taken: Form[]) => taken.reduce<string>((object, each) => fill(each, object), 'thing');
    const tampering = mutations.map(
      ([mutation, taken]) => `try { ${fill(mutation, along(taken))} } catch {}`,
    );
    const probe = fill(caller, along(route));
    return [
      PRELUDE,
      'const setUp: (() => void)[] = [];',
      ...declarations.filter(Boolean),
      `export function prepare() { ${tampering.join(' ')} setUp.forEach((step) => step()); }`,
      `export async function probe() { ${probe} }`,
    ].join('\n');
  });
