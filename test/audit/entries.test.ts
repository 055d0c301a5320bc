// The shapes in which applications are written. outcomes.check.ts proves on real servers what the frameworks do.

import { describe, expect, test } from 'vitest';
import { entriesOf, outcomes } from './support.js';

const FAILING = "import { Jam, Leak, jam, leak, jamLater, leakLater, mystery } from './faults';";
const REQUIRED = "const { Jam, jam, leak, jamLater, leakLater } = require('./faults');";
const EXPRESS = `${FAILING} import express from 'express';`;
const EXPRESS_4 = { express: '^4.19.0' };

describe('an error behind a service and its repository', () => {
  const LAYERS = `${EXPRESS} import http from 'node:http';
    interface Repo { find(id: string): Promise<void> }
    class Disk implements Repo { async find(id: string) { if (!id) throw new Jam(); } }
    class Service { constructor(private repo: Repo) {} get = (id: string) => this.repo.find(id); }
    const service = new Service(new Disk());
    const far = (id: string) => id && farther(id), farther = (id: string) => id && service.get(id);`;

  test.each([
    ['setTimeout(() => service.get(location.hash));', { setTimeout: 'Jam crash' }],
    ['setTimeout(() => far(location.hash));', { setTimeout: '' }],
    [
      "express().get('/', (q: any) => { setTimeout(() => far(q.url)); });",
      { 'GET /': '', setTimeout: 'Jam crash' },
    ],
    ['http.createServer((q: any) => far(q.url));', { 'http.createServer': 'Jam crash' }],
  ])('%s', (entry, expected) => {
    expect(outcomes({ 'app.ts': `${LAYERS} ${entry}` }, EXPRESS_4)).toEqual(expected);
  });
});

describe('Express', () => {
  test.each([
    [
      'wrappers whose handlers are typed void',
      {
        'app.ts': `${EXPRESS} type Handler = (request: any, response: any, next: any) => void;
          const waits = (run: Handler): Handler => async (q, s, next) => { try { await run(q, s, next); } catch (e) { next(e); } };
          const hurries = (run: Handler): Handler => (q, s, next) => { try { run(q, s, next); } catch (e) { next(e); } };
          const app = express(); app.get('/a', waits(jamLater)); app.get('/b', hurries(jamLater));`,
      },
      { 'GET /a': 'Jam framework', 'GET /b': 'Jam crash' },
    ],
    [
      'a controller module and a file that takes the app',
      {
        'controller.js': `${REQUIRED} exports.list = async () => jam(1); module.exports.show = () => leak(1);`,
        'routes.js':
          "const pets = require('./controller'); module.exports = function (server) { server.get('/pets', pets.list); server.get('/pets/:id', [pets.show]); };",
        'app.js': "const app = require('express')(); require('./routes')(app);",
      },
      { 'GET /pets': 'Jam crash', 'GET /pets/:id': 'Leak framework' },
    ],
    [
      'an index of controllers, a wrapper, and a chain of error handlers',
      {
        'catch.js':
          'const guard = (fn) => (req, res, next) => { Promise.resolve(fn(req, res, next)).catch((e) => next(e)); }; module.exports = guard;',
        'pets.js': `${REQUIRED} const guard = require('./catch'); const list = guard(async () => jam(1)); module.exports = { list };`,
        'controllers.js': "module.exports.pets = require('./pets');",
        'errors.js': `${REQUIRED} const convert = (error, req, res, next) => { let sent = error; if (!(sent instanceof Jam)) sent = new Jam(); next(sent); };
        const answer = (error, req, res, next) => res.end(); module.exports = { convert, answer };`,
        'app.js': `const express = require('express'); const { pets } = require('./controllers'); const { convert, answer } = require('./errors');
        const app = express(); app.route('/pets').get(pets.list); app.use(convert); app.use(answer);`,
      },
      { 'GET /pets': 'Jam handled' },
    ],
    [
      'classes for the app, its routes and its controllers',
      {
        'pets.ts': `${FAILING} import { Router } from 'express';
        class Controller { list = async () => jam(1); show() { leak(1); } }
        export class Pets { path = '/pets'; router = Router(); private controller = new Controller();
          constructor() { this.init(); }
          private init() { this.router.get(\`\${this.path}\`, this.controller.list); this.router.get(this.path + '/:id', this.controller.show); } }`,
        'app.ts': `${EXPRESS} import { Pets } from './pets';
        class App { app: any;
          constructor(routes: { router: any }[]) { this.app = express(); this.mount(routes); this.answer(); }
          answer() { this.app.use((error, req, res, next) => res.end()); }
          mount(routes: { router: any }[]) { routes.forEach((route) => { this.app.use('/v1', route.router); }); } }
        new App([new Pets()]);`,
      },
      { 'GET /v1/pets': 'Jam crash', 'GET /v1/pets/:id': 'Leak handled' },
    ],
    [
      'a factory of routers, mounted twice under a configured prefix',
      {
        'app.ts': `${EXPRESS} const config = { prefix: mystery().PREFIX ?? '/api' };
        function crud(load: () => unknown) { const router = express.Router(); router.get('/', async () => load()); return router; }
        const app = express(); app.use(config.prefix + '/jams', crud(jam)); app.use(\`\${config.prefix}/leaks\`, crud(leak));`,
      },
      { 'GET /api/jams': 'Jam crash', 'GET /api/leaks': 'Leak crash' },
    ],
    [
      'a helper that only makes a router',
      {
        'app.ts': `${EXPRESS} const make = () => express.Router({ mergeParams: true });
        const [a, b, app] = [make(), make(), express()]; a.get('/x', jamLater); b.get('/y', leak); app.use('/a', a).use('/b', b);`,
      },
      { 'GET /a/x': 'Jam crash', 'GET /b/y': 'Leak framework' },
    ],
    [
      'tables of routes',
      {
        'app.js': `${EXPRESS} const app = express(); const wrap = (fn) => (req, res, next) => fn(req, res).catch(next);
        const rows = [{ method: 'GET', path: '/a', run: jamLater }, { method: 'POST', path: '/b', run: leakLater }];
        for (const row of rows) app[row.method.toLowerCase()](row.path, wrap(row.run));
        for (const [path, run] of Object.entries({ '/c': jam, '/d': leak })) app.put(path, run);
        const add = (path, ...handlers) => app.delete(path, ...handlers); add('/e', jam); add('/f', leakLater);`,
      },
      {
        'GET /a': 'Jam framework',
        'POST /b': 'Leak framework',
        'PUT /c': 'Jam framework',
        'PUT /d': 'Leak framework',
        'DELETE /e': 'Jam framework',
        'DELETE /f': 'Leak crash',
      },
    ],
    [
      'middleware, which counts only for what comes after it and under its path',
      {
        'app.js': `${EXPRESS} import cors from 'cors'; const app = express(); const ok = (req, res) => res.end();
        app.use(cors()); app.get('/early', ok); app.use('/admin', jamLater); app.use(() => leak(1));
        app.get('/admin/users', ok); app.get('/administer', ok); app.use((req, res, next) => next(new Jam()));`,
      },
      {
        'GET /early': '',
        'GET /admin/users': 'Jam crash, Leak framework',
        'GET /administer': 'Leak framework',
        'USE /': 'Jam framework',
      },
    ],
    [
      'a file that a loader finds',
      {
        'routes/pets.js':
          "import { jam } from '../faults'; export default (app) => app.get('/pets', () => jam(1));",
        'app.js': `${EXPRESS} const app = express(); mystery(app); app.use((error, req, res, next) => res.end());`,
      },
      { 'GET /pets': 'Jam handled' },
    ],
    [
      'routers and wrappers from packages',
      {
        'app.js': `${EXPRESS} import PromiseRouter from 'express-promise-router'; import { body } from 'express-validator'; const router = PromiseRouter();
        router.get('/a', jamLater); express().use(router).post('/b', body('id').custom(leakLater), () => jam(1));`,
      },
      { 'GET /a': 'Jam framework', 'POST /b': 'Jam framework', custom: 'Leak unknown' },
    ],
    [
      'what is no route',
      {
        'app.js': `${EXPRESS} import axios from 'axios'; const app = express(); app.get('env'); axios.get('/pets', jam); new Map().get('/a', jam);`,
        'app.test.js': `${EXPRESS} express().get('/test', jamLater);`,
      },
      { "axios.get('/pets')": 'Jam unknown' },
    ],
  ])('%s', (_, files, expected) => {
    expect(outcomes(files, EXPRESS_4)).toEqual(expected);
  });

  test('does not claim a crash where the version is not known', () => {
    expect(outcomes({ 'app.js': `${EXPRESS} express().get('/', jamLater);` }, { express: '*' })).toEqual({
      'GET /': 'Jam framework',
    });
  });

  test('gives each error its origin and chain, and says what makes an entry incomplete', () => {
    const code = `${EXPRESS} const app = express();
      app.get('/a', async (req, res) => res.status(200).json(await jamLater()));
      app.get('/b', (req) => req.user.save());
      app.get('/c', mystery.handler);`;
    const [known, partly, unseen] = entriesOf({ 'app.js': code }, EXPRESS_4).filter(
      ({ kind }) => kind === 'route',
    );
    expect(known).toMatchObject({ line: 2, framework: 'Express 4', complete: true });
    expect(known.errors).toMatchObject([
      { origin: { file: '/project/faults.ts', line: 6 }, remedy: expect.stringContaining('next()') },
    ]);
    expect(known.errors[0].chain.map(({ text }) => text)).toEqual([
      'calls `jamLater`',
      'calls `jam`',
      'throws Jam',
    ]);
    expect(partly).toMatchObject({
      complete: false,
      unknownCalls: [{ line: 3, text: expect.stringContaining('user.save') }],
    });
    expect(unseen.complete).toBe(false);
  });
});

describe('a listener on the process', () => {
  test.each([
    ["process.on('unhandledRejection', (error) => console.error(error));", 'crash', 'handled'],
    ["process.on('uncaughtException', (error) => console.error(error));", 'handled', 'handled'],
    ["process.on('unhandledRejection', (error) => { throw error; });", 'crash', 'crash'],
    [
      "const quit =  () => process.exit(1); for (const name of ['uncaughtException', 'unhandledRejection']) process.on(name, () => quit());",
      'crash',
      'crash',
    ],
  ])('%s', (listener, thrown, rejected) => {
    const said = outcomes({
      'boot.js': listener,
      'main.js': `${FAILING} setTimeout(jam); setInterval(jamLater);`,
    });
    expect(said).toMatchObject({ setTimeout: `Jam ${thrown}`, setInterval: `Jam ${rejected}` });
  });
});

test('Fastify plugins that a loader registers', () => {
  const files = {
    'routes/pets/index.js':
      "import { jam } from '../../faults'; export default async function (fastify) { fastify.get('/:id', async () => jam(1)); }",
    'plugins/errors.js':
      "import fp from 'fastify-plugin'; export default fp(async (scope) => { scope.setErrorHandler((error, request, reply) => reply.send({ failed: true })); });",
    'app.js':
      "import autoload from '@fastify/autoload'; export default async (fastify) => fastify.register(autoload, { dir: 'routes' });",
  };
  expect(outcomes(files)).toEqual({ 'GET /pets/:id': 'Jam handled' });
});

test('cloud functions', () => {
  const files = {
    'lambda.js': `${REQUIRED} exports.handler = async () => jam(1);`,
    'command.js': `${REQUIRED} exports.command = 'run'; exports.handler = async () => leak(1);`,
    'firebase.ts': `${FAILING} import { onCall, HttpsError } from 'firebase-functions/v2/https'; import * as functions from 'firebase-functions';
      export const pay = onCall(() => { throw new HttpsError('not-found', 'No such order'); });
      export const sync = functions.region('eu').firestore.document('a').onWrite(leakLater);`,
    'azure.ts': `${FAILING} import { app } from '@azure/functions'; app.http('print', { handler: jamLater });`,
  };
  expect(outcomes(files)).toEqual({
    handler: 'Jam framework',
    pay: 'HttpsError handled',
    sync: 'Leak framework',
    print: 'Jam framework',
  });
});

test('Next.js runs its server code past a stray error, and the browser does not', () => {
  const files = {
    'mail.ts': `${FAILING} export function send() { jamLater(); }`,
    'app/mail/route.ts':
      "import { send } from '../../mail'; async function post() { send(); } export { post as POST };",
    'clock.tsx': `'use client'; ${FAILING} export const Clock = () => <button onClick={() => leak(1)} />;`,
    'form.tsx': `${FAILING} export function Form() { async function save() { 'use server'; leak(1); } return save; }`,
  };
  expect(outcomes(files, { next: '15.0.0' })).toEqual({
    'POST /mail': '',
    'jamLater in send': 'Jam framework',
    '<button onClick> in Clock': 'Leak crash',
    save: 'Leak framework',
  });
});

test("a module's top level", () => {
  const entries = entriesOf({
    'main.ts': `${FAILING}\njam(process.env.JAM);\nleakLater();`,
    'constant.ts': `${FAILING} export const a = jam(0);`,
    'user.js': "require('./main');",
  });
  expect(entries).toMatchObject([
    {
      kind: 'module',
      file: '/project/main.ts',
      line: 2,
      errors: [
        { error: 'Jam', outcome: 'startup' },
        { error: 'Leak', outcome: 'startup' },
      ],
    },
  ]);
});

describe('a crash is claimed only for a chain that is likely to be taken', () => {
  const DEEP = `function step(on) { if (on) check(on); } function run(on) { if (on) step(on); }
    async function load(on) { if (on) await request(); } async function sync(on) { if (on) await load(on); }`;
  test.each([
    ['a check close by', 'function check(on) { jam(on); }', 'check(on)', 'Jam crash'],
    ['a check far down', 'function check(on) { jam(on); }', 'run(on)', ''],
    [
      'an assertion',
      'class InvariantError extends Error {} function check(on) { if (on) throw new InvariantError(); }',
      'check(on)',
      '',
    ],
    [
      'a precondition',
      'function check(on) { unsafeHead(on); } function unsafeHead(on) { if (on) throw new Jam(); }',
      'check(on)',
      '',
    ],
    [
      'a guard on the order of calls',
      'class Tap { shut = false; test() { if (this.shut) throw new Leak(); } pour() { this.test(); } }',
      'new Tap().pour()',
      '',
    ],
    ['parsing, far down', 'function check(text) { JSON.parse(text); }', 'run(on)', 'SyntaxError crash'],
    [
      'a test of an answer, far down',
      'async function request() { if (await mystery()) throw new Leak(); }',
      'sync(on)',
      'Leak crash',
    ],
  ])('%s', (_, code, call, expected) => {
    const main = `${FAILING} ${DEEP} ${code} export function arm(on) { setTimeout(() => ${call}); }`;
    expect(outcomes({ 'main.js': main })).toEqual({ 'setTimeout in arm': expected });
  });

  test('the others make the entry incomplete, except below a route', () => {
    const main = `${EXPRESS} ${DEEP} function check(on) { jam(on); }
      express().get('/', async (req) => run(req.query.on));
      addEventListener('message', (event) => run(event.data));`;
    expect(entriesOf({ 'main.js': main }, EXPRESS_4)).toMatchObject([
      { kind: 'route', errors: [{ error: 'Jam', outcome: 'crash' }] },
      {
        kind: 'listener',
        errors: [],
        complete: false,
        unknownCalls: [{ line: 6, text: expect.stringContaining('Jam') }],
      },
    ]);
  });
});

test("a worker's stray error goes to its parent", () => {
  const worker = `${FAILING} import { parentPort } from 'node:worker_threads'; setTimeout(() => parentPort.postMessage(jam(1)));`;
  expect(outcomes({ 'worker.js': worker })).toEqual({ setTimeout: 'Jam framework' });
});

test('a wrapper leaves a route as complete as its handler is', () => {
  const code = `${EXPRESS} const forward = (run) => (req, res, next) => run(req, res).catch(next);
    express().get('/a', forward(async (req, res) => res.json(jam(1)))).get('/b', forward(async () => mystery())).get('/c', forward(mystery));
    express().get('/d', (req, res, next) => req.pending.catch(next));`;
  const entries = entriesOf({ 'app.js': code }, EXPRESS_4).map(({ name, complete }) => [name, complete]);
  expect(Object.fromEntries(entries)).toEqual({
    'GET /a': true,
    'GET /b': false,
    'GET /c': false,
    'GET /d': false,
  });
});

test('NestJS middleware, and an interceptor that maps errors', () => {
  const code = `${FAILING} import { Controller, Get, UseInterceptors, type NestMiddleware } from '@nestjs/common'; import { catchError } from 'rxjs';
    class Mapping { intercept(context, next) { return next.handle().pipe(catchError(() => [])); } }
    @Controller() class Pets { @Get('a') @UseInterceptors(Mapping) a() { jam(1); } @Get('b') b() { jam(1); } }
    export class Auth implements NestMiddleware { async use() { leak(1); } }`;
  expect(outcomes({ 'app.ts': code })).toEqual({
    'GET /a': 'Jam handled',
    'GET /b': 'Jam framework',
    'USE Auth': 'Leak framework',
  });
});

test.each([
  ['an escaped pattern', 'new RegExp(`^${escapeRegExp(on)}`)', ''],
  ['a pattern as it comes', 'new RegExp(on)', 'SyntaxError crash'],
  ['a signal to itself', "process.kill(process.pid, 'SIGINT')", ''],
  ['a signal to another', "process.kill(on, 'SIGINT')", 'Error crash'],
  ['a file that is seen to exist', "if (require('fs').existsSync(on)) require('fs').unlinkSync(on)", ''],
  ['a file that may not', "require('fs').unlinkSync(on)", 'Error crash'],
  ['a whole number', 'BigInt(on.charCodeAt(0))', ''],
])('%s', (_, call, expected) => {
  expect(outcomes({ 'main.js': `export function arm(on) { setTimeout(() => { ${call}; }); }` })).toEqual({
    'setTimeout in arm': expected,
  });
});
