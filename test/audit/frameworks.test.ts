// How each framework's entries are found without its types. The checks beside this file prove the outcomes.

import { expect, test } from 'vitest';
import { cliJson } from '../support/cli.js';
import { FAULTS } from '../support/inference.js';
import { packageOf } from '../support/migration.js';
import { entriesOf, outcomes } from './support.js';

const FAILING = "import { Jam, jam, leak, jamLater, leakLater, mystery } from '/project/faults';";

test.each([
  [
    'Socket.IO, with handlers in other functions',
    `import { Server } from 'socket.io'; const io = new Server();
    function register(socket) { socket.on('save', async (row) => { await jamLater(row); socket.emit('save'); }); }
    function welcome(socket) { socket.on('drop', (row) => leak(row)); }
    io.on('connection', (socket) => register(socket)); io.of('/a').on('connection', welcome);`,
    {
      "socket.on('save') in register": 'Jam crash',
      "socket.on('drop') in welcome": 'Leak crash',
      "io.on('connection')": '',
      "on('connection')": '',
    },
  ],
  [
    'Hono, with a mounted app',
    `import { Hono } from 'hono'; const pets = new Hono().get('/:id', jamLater).onError((error, c) => c.text('No'));
    new Hono().basePath('/api').route('/pets', pets).on('PURGE', '/all', leakLater);`,
    { 'GET /api/pets/:id': 'Jam handled', 'PURGE /api/all': 'Leak framework' },
  ],
  [
    'tRPC, with middleware',
    `import { initTRPC } from '@trpc/server'; const t = initTRPC.create(); const checked = t.procedure.use((options) => leak(options));
    export const api = t.router({ list: t.procedure.query(jamLater), save: checked.input(mystery).mutation(() => 1) });`,
    { 'query list': 'Jam framework', 'mutation save': 'Leak framework' },
  ],
  [
    'queues',
    `import { Worker } from 'bullmq'; import amqp from 'amqplib';
    new Worker('mail', jamLater);
    export async function listen(channel) { (await (await amqp.connect('')).on('error', mystery).createChannel()).consume('a', leakLater); }`,
    { "new Worker('mail')": 'Jam framework', "consume('a') in listen": 'Leak crash' },
  ],
  [
    'React, without an error boundary',
    `import { useEffect } from 'react'; export function Clock(props) { useEffect(() => { jam(props); }); }`,
    { 'useEffect in Clock': 'Jam crash' },
  ],
  [
    'React, with one',
    `import { useEffect } from 'react'; export class Boundary { componentDidCatch() {} }
    export function Clock(props) { useEffect(() => { jam(props); leakLater(props); }); }`,
    { 'useEffect in Clock': 'Leak crash, Jam handled' },
  ],
  [
    "React Router's loaders",
    `import { createBrowserRouter } from 'react-router';
    createBrowserRouter([{ path: '/', children: [{ path: 'a', loader: (args) => jamLater(args) }] }]);`,
    { createBrowserRouter: 'Jam framework' },
  ],
  [
    'React Native',
    `import { AppState, Pressable } from 'react-native'; AppState.addEventListener('change', jamLater);
    export const Button = () => <Pressable onPress={(event) => leak(event)} />;`,
    { "AppState.addEventListener('change')": 'Jam crash', '<Pressable onPress> in Button': 'Leak crash' },
  ],
  [
    'Electron',
    `import { app, ipcMain } from 'electron'; app.on('ready', jamLater); ipcMain.handle('save', leakLater);`,
    { "app.on('ready')": 'Jam crash', "ipcMain.handle('save')": 'Leak framework' },
  ],
  [
    'an extension',
    `chrome.runtime.onMessage.addListener((message) => { jam(message); });
    export function f() { chrome.storage.local.get('a', (stored) => leak(stored)); chrome.runtime.sendMessage('a'); chrome.runtime.sendMessage('a', () => {}); }`,
    {
      'onMessage.addListener': 'Jam crash',
      "local.get('a') in f": 'Leak crash',
      'runtime.sendMessage in f': 'Error crash',
    },
  ],
  [
    'a caller that cannot be seen',
    `export function f(server) { server.route({ handler: (query) => jam(query) }); server.later(async () => {}); server.each(() => 1); [1].map(jam); }`,
    { 'server.route in f': 'Jam unknown', 'server.later in f': '' },
  ],
  [
    "the project's own debounce",
    `const debounce = (work) => (...args) => { setTimeout(() => work.apply(null, args)); }; export const save = debounce((row) => jam(row));`,
    { 'setTimeout in debounce': 'Jam crash' },
  ],
  [
    'misuse, only where it is certain',
    `export function f(port, value) {
      setTimeout(() => structuredClone({ rows: [() => 1] })); setInterval(() => structuredClone(value)); }`,
    { 'setTimeout in f': 'DOMException crash', 'setInterval in f': '' },
  ],
])('%s', (_, code, expected) => {
  expect(outcomes({ 'app.jsx': `${FAILING} ${code}` })).toEqual(expected);
});

test("SvelteKit's files", () => {
  const files = {
    'src/routes/(shop)/pets/[id]/+server.js': `${FAILING} export const GET = (event) => jam(event);`,
    'src/routes/cart/+page.server.js': `${FAILING} import { error } from '@sveltejs/kit';
      export const load = (event) => leak(event); export const actions = { default: jamLater };`,
  };
  expect(outcomes(files, { '@sveltejs/kit': '2' })).toEqual({
    'GET /pets/[id]': 'Jam framework',
    'GET /cart': 'Leak framework',
    'POST /cart': 'Jam framework',
  });
});

test('`externals` adds entries', () => {
  const app = `${FAILING} import { Queue, every } from 'jobs'; new Queue().work('a', jamLater); every(9, { run: leakLater });`;
  const externals = {
    'jobs.Queue#work': { runsLater: [1], catches: true },
    'jobs.every': { runsLater: ['1.run'] },
  };
  expect(outcomes({ 'app.js': app }, {}, { externals })).toEqual({
    "work('a')": 'Jam framework',
    every: 'Leak crash',
  });
});

test('a process-wide listener leaves a request hanging, but not work on the side', () => {
  const app = `${FAILING} import express from 'express'; import fs from 'node:fs'; process.on('uncaughtException', mystery);
    express().get('/own', jamLater).get('/side', (req, res) => { leakLater(req); res.end(); })
      .get('/file', (req, res) => { fs.createReadStream('a').pipe(res); });`;
  expect(outcomes({ 'app.js': app }, { express: '4' })).toEqual({
    'GET /own': 'Jam hang',
    'GET /side': 'Leak handled',
    'GET /file': 'Error hang',
    "process.on('uncaughtException')": '',
  });
});

test('an error has its trigger, reasons and status', () => {
  const app = `import express from 'express'; class Missing extends Error { status = 404; }
    express().get('/', async (req) => { if (req.a) throw new Missing('No such pet'); if (req.b) throw new Missing('No such shop'); });`;
  expect(entriesOf({ 'app.js': app }, { express: '4' })[0].errors).toMatchObject([
    { outcome: 'crash', trigger: 'input', status: 404, reasons: ['No such pet', 'No such shop'] },
  ]);
});

test("the handlers that a component's markup and options name", async () => {
  const script = "import { jamLater, leak } from './faults';";
  const root = packageOf({
    'faults.ts': FAULTS,
    'Setup.vue': `<template><a @click.stop="save(1)" /></template>
      <script setup>${script} import { onMounted } from 'vue'; const save = (n) => jamLater(n); onMounted(() => leak(window));</script>`,
    'Options.vue': `<script>${script} export default { created() { leak(this); }, methods: { send() { leak(this); } } };</script>
      <template><a v-on:submit="send" /></template>`,
    'Button.svelte': `<script>${script} function buy(event) { leak(event); }</script><button onclick={buy}>Buy</button>`,
  });
  const { entries } = await cliJson(root, 'audit');
  expect(
    entries.map(({ name, errors: [first] }) => `${name}: ${first?.error} ${first?.outcome}`).sort(),
  ).toEqual([
    '@click save: Jam framework',
    'created: Leak framework',
    'onMounted: Leak framework',
    'onclick buy: Leak crash',
    'v-on:submit send: Leak framework',
  ]);
});
