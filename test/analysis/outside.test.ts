import { describe, expect, test } from 'vitest';
import { joinUnknownCalls } from '../../src/diagnostics/finding.js';
import { analysed, infers, verdicts } from '../support/inference.js';

// prettier-ignore
describe('the platform', () => infers([
  ['a constant that cannot fail', 'const TEXT = "[1]"; function f() { return JSON.parse(TEXT); }', 'never'],
  ['a constant that must', 'function f() { return JSON.parse("{"); }', 'SyntaxError'],
  ['an alias', 'const { parse } = JSON; function f(text: string) { parse(text); }', 'SyntaxError'],
  ['a local namesake', 'function f(text: string) { const URL = class { constructor(_: string) {} }; new URL(text); }', 'never'],
  ['data without cycles', 'function f(point: { x: number; tags: string[] }) { return JSON.stringify(point); }', 'never'],
  ['data that may have them', 'function f(value: object) { return JSON.stringify(value); }', 'TypeError'],
  ['Node without its types', "import fs from 'node:fs'; function f(file: string) { fs.readFileSync(file); }", 'Error'],
  ['promisify', "import { promisify } from 'util'; import { readFile } from 'fs'; const read = promisify(readFile); function f() { return read('a'); }", 'rejects Error, rejects TypeError'],
  ['the error that assert is given', "import assert from 'assert'; function f(n: number) { assert(n, new Jam()); }", 'Jam'],
]));

test('sees the emitter behind an interface that retypes it', () => {
  const code = `import { EventEmitter } from 'node:events';
    interface Door extends EventEmitter { on(event: 'open', listener: () => void): this }
    function f(door: Door) { door.on('open', jam); }`;
  expect(verdicts(code, { compilerOptions: { types: ['node'] } }).f).toBe('never');
});

const files = {
  'node_modules/tap/index.d.ts': `export class Dry extends Error {}
    export function pour(): void;
    export function fill(): Promise<void>;
    export function retry<T>(fn: () => T): T;
    /** @throws {Dry} */ export function open(): void;
    /** @throws {Dry} */ export function drain(): Promise<void>;
    /** @throws {never} It only reads a dial. */ export function gauge(): number;
    /** @throws {Dry} */ export class Order { constructor() }
    export class Pipe {
      /** @throws {Dry} */
      constructor()
    }
    export class Valve { shut(): void }`,
};
const verdict = (body, options = {}) => verdicts(`import * as tap from 'tap'; ${body}`, { files, options }).f;

describe('dependencies', () => {
  test('are unknown, and so are their callers', () => {
    expect(verdict('function g() { tap.pour(); } function f() { g(); jam(); }')).toBe('Jam, incomplete');
  });

  test.each([
    ['a tag adds its error, and leaves the call incomplete', 'tap.open();', 'Dry, incomplete'],
    [
      'also where that error is handled',
      'try { tap.open(); } catch (e) { if (!(e instanceof tap.Dry)) throw e; }',
      'incomplete',
    ],
    ['a tag on a promise is a rejection', 'return tap.drain();', 'rejects Dry, incomplete'],
    ["an author's never is trusted", 'tap.gauge();', 'never'],
    ["a tag on a class is not its constructor's", 'new tap.Order();', 'incomplete'],
    ['a tag on a constructor is', 'new tap.Pipe();', 'Dry, incomplete'],
  ])('%s', (_, body, expected) => {
    expect(verdict(`function f() { ${body} }`)).toBe(expected);
  });

  test.each([
    [{ 'tap.pour': ['Leak'] }, 'tap.pour();', 'Leak'],
    [{ 'tap.fill': ['Leak'] }, 'return tap.fill();', 'rejects Leak'],
    [{ 'tap.fill': { throws: ['Jam'], rejects: ['Leak'] } }, 'return tap.fill();', 'Jam, rejects Leak'],
    [{ 'tap.Valve#shut': ['Stall'] }, 'valve.shut();', 'Stall'],
    [{ 'tap.*': {} }, 'tap.pour(); valve.shut();', 'never'],
  ])('are described by externals %j', (externals, body, expected) => {
    expect(verdict(`function f(valve: tap.Valve) { ${body} }`, { externals })).toBe(expected);
  });

  test('can be listed as wrappers or handlers', () => {
    const code = 'function f() { tap.retry(() => jam()); }';
    expect(verdict(code)).toBe('incomplete');
    expect(verdict(code, { genericWrappers: ['retry'] })).toBe('Jam');
    expect(verdict(code, { errorHandlers: ['tap.retry'] })).toBe('never');
  });
});

describe('findings', () => {
  const findings = (code, options = {}) => {
    const { analysis, source } = analysed(`import * as tap from 'tap';\n${code}`, { files, options });
    return joinUnknownCalls(analysis.findingsIn([source])).map(
      ({ rule, severity, line, message }) => `${line} ${severity} ${rule}: ${message}`,
    );
  };

  test('group unknown calls by callee, most frequent first', () => {
    const code = `function a() { mystery(); }
      function b() { tap.pour(); tap.pour(); }
      function c() { b(); try { tap.fill(); } catch {} }`;
    expect(findings(code, { unsafeCalls: 'error' })).toEqual([
      expect.stringMatching(/^3 error unsafe-call: .*`tap.pour`.*\(2 calls\).*"externals"/),
      expect.stringMatching(/^2 error unsafe-call: .*`mystery`.*\(1 call\)/),
    ]);
    expect(findings(code, { unsafeCalls: 'off' })).toEqual([]);
  });

  test.each([
    'tap.pour();',
    'return tap.fill();',
    'await tap.fill();',
    'new tap.Valve().shut();',
    'await untyped.load();',
    "await untyped().then(() => 'done');",
    'new (class extends tap.Valve { constructor() { super(); } })();',
  ])('give advice that completes %s', (body) => {
    const code = `import untyped from 'untyped'; async function f() { ${body} }`;
    const advice = findings(code).map((message) => JSON.parse(/\{.*\}/.exec(message)?.[0] ?? '{}'));
    const externals = Object.assign({}, ...advice);
    expect(verdict(code, { externals })).toBe('rejects Error');
  });

  test('name a method of an untyped result after the call', () => {
    expect(findings('function f(text: any) { JSON.parse(text).tidy(); }')).toContainEqual(
      expect.stringContaining('`JSON.parse(…).tidy`'),
    );
  });

  test('name a dropped promise that can reject', () => {
    const code = 'function f() {\njamLater();\nleakLater().catch(() => 0); }';
    expect(findings(code)).toEqual([
      expect.stringMatching(/^3 warn floating-rejection: .* Jam \(from faults.ts:6\),/),
    ]);
  });

  test('question a never that holds only by trust, until it gives a reason', () => {
    expect(findings('/** @throws {never} */ function f() { tap.pour(); }')).toEqual([
      expect.stringMatching(/^2 warn unproven-never/),
      expect.stringMatching(/^2 warn unsafe-call/),
    ]);
    expect(findings('/** @throws {never} The tap is never dry. */ function f() { tap.pour(); }')).toEqual([]);
    expect(findings('/** @throws {never} */ function f() {}')).toEqual([]);
  });

  test('forbid bubbling of a class that the function also throws', () => {
    expect(findings('function f() {\njam();\nthrow new Jam(); }', { allowErrorBubbling: false })).toEqual([
      expect.stringMatching(/^3 error uncaught-error/),
    ]);
  });

  test('forbid bubbling', () => {
    const code = 'function f() {\njam();\nthrow new Leak(); }';
    expect(findings(code, { allowErrorBubbling: false })).toEqual([
      expect.stringMatching(/^3 error uncaught-error: Jam from `jam`/),
    ]);
  });

  test('forbid a plain Error in strict mode', () => {
    const code = `function f() { throw new Error(); }
      /** @throws {Error} */ function g() { jam(); }
      function h() { return new Error().stack; }`;
    expect(
      findings(code, { strictMode: true })
        .map((each) => each.split(':')[0])
        .sort(),
    ).toEqual(['2 error plain-error', '3 error plain-error']);
  });
});
