// Every route of the apps beside this file fails with one error. What the audit says of it must be what happens.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { REPOSITORY, scratchFolder } from '../support/project.js';
import { Server } from './server.js';

const BIN = path.join(REPOSITORY, 'bin/throws-migrate.js');

process.env.NEXT_TELEMETRY_DISABLED = '1';

function copyOf(app: string, edit: (text: string, file: string) => string = (text) => text): string {
  const folder = scratchFolder();
  fs.cpSync(path.join(__dirname, 'apps', app), folder, { recursive: true });
  for (const name of fs.readdirSync(folder).filter((each) => each.endsWith('.js')))
    fs.writeFileSync(path.join(folder, name), edit(fs.readFileSync(path.join(folder, name), 'utf8'), name));
  fs.symlinkSync(path.join(__dirname, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  return folder;
}

/** The outcomes that the audit gives each route and action. */
function predictions(folder: string): Record<string, string> {
  const command = [BIN, 'audit', '--format', 'json'];
  const { entries } = JSON.parse(execFileSync(process.execPath, command, { cwd: folder, encoding: 'utf8' }));
  const served = entries.filter(({ kind }) => kind === 'route' || kind === 'action');
  return Object.fromEntries(
    served.map(({ name, errors }) => [name, [...new Set(errors.map(({ outcome }) => outcome))].join()]),
  );
}

function request(server: Server, name: string): Promise<string> {
  const [verb, route] = name.split(' ');
  return server.outcomeOf(route.replace(/:\w+|\[\w+\]/g, '1'), {
    method: /^(?:ALL|USE)$/.test(verb) ? 'GET' : verb,
  });
}

/** `counts` keeps a route that the audit misses from going unnoticed. */
async function prove(
  said: Record<string, string>,
  observe: (name: string) => Promise<string>,
  counts: object,
) {
  const seen = {};
  const tally = {};
  for (const name of Object.keys(said)) {
    seen[name] = await observe(name);
    tally[seen[name]] = (tally[seen[name]] ?? 0) + 1;
  }
  expect(said).toEqual(seen);
  expect(tally).toEqual(counts);
}

const withPrelude = (prelude: string) => (text: string, file: string) =>
  file === 'server.js' ? prelude + text : text;
const EXITS = "process.on('unhandledRejection', () => process.exit(1));";

test.each([
  ['Express 4', 'express', undefined, { crash: 9, framework: 11, handled: 7 }],
  [
    'Express 4 with express-async-errors',
    'express',
    withPrelude("require('express-async-errors');"),
    { crash: 3, framework: 16, handled: 8 },
  ],
  [
    'Express 4 with a listener that exits',
    'express',
    withPrelude(EXITS),
    { crash: 9, framework: 11, handled: 7 },
  ],
  [
    'Express 5',
    'express',
    (text) => text.replaceAll("'express'", "'express5'"),
    { crash: 3, framework: 16, handled: 8 },
  ],
  ['Fastify', 'fastify', undefined, { crash: 1, framework: 8, handled: 8 }],
  ['Hono', 'hono', undefined, { crash: 1, framework: 3, handled: 2 }],
  ['Koa', 'koa', undefined, { crash: 2, framework: 4, handled: 3 }],
])('%s', async (_, app, edit, counts) => {
  const folder = copyOf(app, edit);
  const server = new Server(folder, ['server.js']);
  await prove(predictions(folder), (name) => request(server, name), counts);
});

test('NestJS', async () => {
  const folder = copyOf('nest');
  const said = predictions(folder);
  const { compilerOptions } = JSON.parse(fs.readFileSync(path.join(folder, 'tsconfig.json'), 'utf8'));
  const sources = fs.readdirSync(folder).filter((name) => name.endsWith('.ts'));
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, module: 'commonjs' }, folder);
  for (const file of sources.map((name) => path.join(folder, name)))
    fs.writeFileSync(file.replace(/ts$/, 'js'), ts.transpile(fs.readFileSync(file, 'utf8'), options));
  const server = new Server(folder, ['server.js']);
  await prove(said, (name) => request(server, name), { crash: 2, framework: 4, handled: 7 });
});

test('Next.js', async () => {
  const folder = copyOf('next');
  const said = predictions(folder);
  const next = 'node_modules/next/dist/bin/next';
  execFileSync(process.execPath, [next, 'build', '--no-lint'], {
    cwd: folder,
    env: { ...process.env, NODE_ENV: 'production' },
  });
  const server = new Server(folder, [next, 'start', '--hostname', '127.0.0.1']);
  const submit = async () => {
    const page = await (await fetch(await server.url('/'))).text();
    const body = new FormData();
    body.set(/name="(\$ACTION_ID_\w+)"/.exec(page)![1], '');
    return server.outcomeOf('/', { method: 'POST', body });
  };
  await prove(said, (name) => (name === 'unlock' ? submit() : request(server, name)), {
    framework: 5,
    handled: 1,
  });
});

test('tRPC', async () => {
  const folder = copyOf('trpc');
  const server = new Server(folder, ['server.js']);
  const post = { method: 'POST', headers: { 'content-type': 'application/json' } };
  const call = (name: string) =>
    server.outcomeOf(name.replace(/\w+ /, '/'), name.startsWith('query') ? {} : post);
  await prove(predictions(folder), call, { framework: 3, handled: 1 });
});

test('SvelteKit', async () => {
  const folder = copyOf('sveltekit');
  const server = new Server(folder, ['server.mjs']);
  const said = predictions(folder);
  await prove(said, (name) => request(server, name), { framework: 2, handled: 2 });
});

test('a listener that only logs leaves the request without an answer', async () => {
  const folder = copyOf('repaired', withPrelude("process.on('uncaughtException', () => {});"));
  const server = new Server(folder, ['server.js']);
  const observe = (name: string) =>
    server.outcomeOf(name.split(' ')[1], { signal: AbortSignal.timeout(3000) });
  const unanswered = predictions(folder);
  delete unanswered['GET /twice'];
  await prove(unanswered, observe, { hang: 4 });
});

test('once it is repaired, a server that crashed survives and answers', async () => {
  const folder = copyOf('repaired');
  const before = new Server(folder, ['server.js']);
  const said = predictions(folder);
  // The client has its first answer by the time of the second.
  const observe = (server: Server) => async (name: string) =>
    name === 'GET /twice'
      ? request(server, name).then(() => server.outcomeOnceSettled())
      : request(server, name);
  await prove(said, observe(before), { crash: 5 });
  execFileSync(process.execPath, [BIN, 'audit', '--write', '--unsafe'], { cwd: folder });
  const after = observe(new Server(folder, ['server.js']));
  for (const name of Object.keys(said))
    expect(await after(name), name).toBe(name === 'GET /twice' ? 'survives' : 'handled');
});
