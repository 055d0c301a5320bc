import { describe, expect, test } from 'vitest';
import { analysed } from '../support/inference.js';
import { findings, marks } from './support.js';

const NODE = { compilerOptions: { types: ['node'], lib: ['esnext'] } };
const withExpress = (version, files = {}) => ({
  file: 'main.js',
  files: { 'package.json': JSON.stringify({ dependencies: { express: version } }), ...files },
});

describe('floating-rejection', () => {
  marks('floating-rejection', [
    [
      'a function that takes a callback or gives a promise',
      `function close(n: number, callback?: any) { const closing = jamLater(n); closing.then(callback, callback); return closing; }
      async function forgets(n: number, callback: any) { jam(n); callback(); }
      export function f(n: number, done: any) {
        close(n, (error: unknown) => {});
        close(n, done);
        close(n); // !
        forgets(n, done); // !
      }`,
    ],
    [
      'a result that is typed void',
      `interface Saver { save(): void }
    class Disk implements Saver { async save() { jam(1); } }
    interface Hooks { done(): void }
    export const lookalike = { async done() { jam(1); } };
    class Timer extends Promise<void> { constructor() { super((_, reject) => reject(new Jam())); } }
    function f(saver: Saver, hooks: Hooks) {
      saver.save(); // !
      hooks.done();
    }`,
    ],
    [
      'a dropped promise',
      `function f(on: boolean) {
      jamLater(); // !
      void jamLater(); // !
      on && jamLater(); // !
      jamLater().then(() => 1); // !
      jamLater().finally(() => 1); // !
      jamLater().catch((error) => { throw error; }); // !
      const unused = jamLater(); // !
      [1].map(async () => jam(1)); // !
      jamLater().catch(() => 1);
      jamLater().then(() => 1, () => 2);
      mystery();
    }`,
    ],
    [
      'a handler that is handed in',
      `function f(report: (error: unknown) => void, hooks: any) {
      jamLater().catch(report);
      jamLater().catch(hooks.onError);
      jamLater().then(() => 1, report);
      jamLater().catch(console.error);
      Promise.resolve().then(() => jam(1), report); // !
    }`,
    ],
    [
      'a callback whose promise is ignored',
      `function f(target: EventTarget, button: HTMLElement) {
      target.addEventListener('a', jamLater); // !
      button.onclick = async () => jam(1); // !
      setInterval(() => jamLater(), 1); // !
      new Set([1]).forEach(async () => jam(1)); // !
      [1].filter(async () => jam(1)); // !
      new Promise(async () => jam(1)).catch(() => 1); // !
      setTimeout(async () => { try { await jamLater(); } catch {} });
      return Promise.all([1].map(async () => jam(1)));
    }`,
    ],
    [
      'a promise that is bare during an await',
      `async function f(pause: Promise<void>) {
      const first = jamLater();
      const second = leakLater(); // !
      await first;
      await second;
      const guarded = jamLater();
      guarded.catch(() => 1);
      await pause;
      await guarded;
      const [a, b] = [jamLater(), leakLater()];
      await Promise.allSettled([a, b]);
    }`,
    ],
  ]);

  const ROUTES = `import express from 'express'; const app = express();
    app.get('/a', async () => jam(1)); // !
    app.use(jamLater); // !
    app.get('/b', (req, res, next) => jamLater().catch(next));
    app.get('/c', () => jam(1));`;
  marks('floating-rejection', [['in Express 4', ROUTES]], withExpress('^4.18.0'));
  marks('floating-rejection', [['not in Express 5', ROUTES.replaceAll('// !', '')]], withExpress('^5.0.0'));
  marks(
    'floating-rejection',
    [['not in Express 4 once it is patched', ROUTES.replaceAll('// !', '')]],
    withExpress('^4.18.0', { 'boot.js': "import 'express-async-errors';" }),
  );

  test('leaves out unchecked errors', () => {
    expect(findings('jamLater();', { options: { uncheckedErrors: ['Jam'] } })).toEqual([]);
  });
});

describe('uncaught-callback', () => {
  marks('uncaught-callback', [
    [
      'timers and listeners',
      `function f(text: string, value: unknown) {
      try { setTimeout(() => JSON.parse(text)); } catch {} // !
      queueMicrotask(jam); // !
      addEventListener('message', () => { throw new Jam(); }); // !
      setTimeout(() => JSON.stringify(value));
      setTimeout(() => mystery());
      [1].forEach(jam);
    }`,
    ],
    [
      'a default that the types leave open',
      `function all(mode: 'on' | 'off' | null) { switch (mode) { case 'on': case 'off': case null: return; default: throw new Jam(); } }
    function some(mode: 'on' | 'off') { switch (mode) { case 'on': return; default: throw new Jam(); } }
    function any(mode: string) { switch (mode) { case 'on': return; default: throw new Jam(); } }
    function f(mode: 'on') {
      setTimeout(() => all(mode));
      setTimeout(() => some(mode)); // !
      setTimeout(() => any(mode)); // !
    }`,
    ],
  ]);
  marks(
    'uncaught-callback',
    [
      [
        "Node's callbacks and emitters",
        `import fs from 'node:fs'; import { EventEmitter } from 'node:events';
      fs.readFile('a', (error) => { if (error) throw error; }); // !
      fs.readFile('a', (error) => { if (error) console.error(error); });
      process.stdin.on('data', () => jam(1)); // !
      const bus = new EventEmitter();
      bus.on('saved', () => jam(1));
      try { bus.emit('saved'); } catch {}`,
      ],
      [
        'failures of the system, and not of the order of calls',
        `import crypto from 'node:crypto'; import { execSync, spawn } from 'node:child_process';
      import { gunzipSync } from 'node:zlib';
      function f(bytes: Buffer, value: object) {
        setTimeout(() => crypto.createHash('sha1').update(bytes).digest('hex'));
        setTimeout(() => spawn('ls').on('error', () => {}).kill());
        setTimeout(() => JSON.parse(JSON.stringify(value)));
        setTimeout(() => execSync('ls')); // !
        setTimeout(() => gunzipSync(bytes)); // !
        setTimeout(() => crypto.createDecipheriv('aes-128-cbc', bytes, bytes).final()); // !
      }`,
      ],
    ],
    NODE,
  );
});

describe('dead-catch', () => {
  marks('dead-catch', [
    [
      'a class that is not thrown',
      `function f() { try { jam(1); } catch (error) {
      if (error instanceof Leak) return 1; // !
      if (error instanceof PaperJam) return 2; // !
      if (error instanceof Jam || error instanceof TypeError) return 3;
    } }`,
    ],
    [
      'a base of what is thrown',
      'function f() { try { paperJam(1); } catch (error) { return error instanceof Jam; } }',
    ],
    [
      'a missing await',
      `async function f() { try { return jamLater(); } catch (error) {
      if (error instanceof Jam) return 1; // !
    } }`,
    ],
    [
      'a handler of a promise',
      `export const p = jamLater().catch((error) => {
      if (error instanceof Leak) return 1; // !
      return error instanceof Jam;
    });`,
    ],
    ['a generator', 'function* f() { try { yield 1; } catch (error) { return error instanceof Leak; } }'],
    [
      'a signal',
      "async function f(signal: AbortSignal) { try { await fetch('/', { signal }); } catch (error) { return error instanceof Leak; } }",
    ],
    ['unknown code', 'function f() { try { mystery(); } catch (error) { return error instanceof Leak; } }'],
    [
      'a callback',
      'export function f(run: () => void) { try { run(); } catch (error) { return error instanceof Leak; } }',
    ],
    [
      'a tag, which need not list everything',
      `/** @throws {Jam} Sometimes. */ declare function g(): void;
      function f() { try { g(); } catch (error) { return error instanceof Leak; } }`,
    ],
  ]);
});

describe('broken-contract', () => {
  const PRINTER = 'interface Printer { /** @throws {Jam} If paper sticks. */\n print(): unknown; }\n';
  marks('broken-contract', [
    [
      'a class',
      `${PRINTER}class Ink implements Printer {
      print() { leak(1); } // !
    }
    class Laser implements Printer { print() { paperJam(1); mystery(); } }`,
    ],
    [
      'a rejection, in an object literal',
      `${PRINTER}export const ink: Printer = {
      print: async () => leak(1), // !
    };`,
    ],
    [
      'an abstract base',
      `abstract class Base {\n/** @throws {never} It runs in a finally block. */\nabstract close(): void; }
    class Tap extends Base {
      close() { leak(1); } // !
    }`,
    ],
  ]);
});

test('each message names the error, its origin and a remedy', () => {
  const code = `setTimeout(() => jam(1));
    setTimeout(leakLater);
    interface Tap {\n/** @throws {never} It is safe. */\nclose(): void }
    class Old implements Tap { close() { leak(1); } }
    try { jam(1); } catch (error) { if (error instanceof Leak) mystery(); }`;
  expect(findings(code).map(({ severity, message }) => `${severity} ${message}`)).toEqual([
    expect.stringMatching(/^warn .* throw Jam \(from faults.ts:6\).*`setTimeout`.* Catch it/),
    expect.stringMatching(/^warn .* reject with Leak \(from faults.ts:7\).* Catch it/),
    expect.stringMatching(
      /^warn `Old.close` can throw Leak \(from faults.ts:7\).*`Tap.close`.* Catch or convert/,
    ),
    expect.stringMatching(/^warn Leak cannot reach this test: only Jam can. Remove/),
  ]);
});

test('a statement says whether its findings rest on more than its names lead to', () => {
  const code = `import express from 'express';
    export function mount(app) { app.get('/', jamLater); }
    setTimeout(jam);`;
  const { analysis, source } = analysed(code, withExpress('^4.18.0'));
  analysis.findingsIn([source]);
  expect(source.statements.slice(-2).map((each) => analysis.restsOnWholeProject(each))).toEqual([
    true,
    false,
  ]);
});
