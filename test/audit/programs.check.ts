// Small programs on real packages, each with one way to fail. The audit must say `crash` of exactly those that die.

import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, scratchFolder } from '../support/project.js';

const PRELUDE = `import http from 'node:http'; import net from 'node:net'; import fs from 'node:fs'; import { listen, refuse, finish } from './support.js';
const fail = (text = String(Date.now()) + '{') => { console.log('provoked'); return JSON.parse(text); };
const failLater = async () => fail();
finish();\n`;

const SUPPORT = `export const listen = (server) => new Promise((done) => server.listen(0, '127.0.0.1', () => done(server.address().port)));
export const refuse = async (server) => { const port = await listen(server); server.close(); return port; };
export const finish = () => setTimeout(() => process.exit(0), 3000);`;

const io = (handler: string) => `import { Server } from 'socket.io'; import { io } from 'socket.io-client';
  const server = http.createServer(); const sockets = new Server(server); ${handler}
  io('http://127.0.0.1:' + await listen(server), { transports: ['websocket'] }).emit('save');`;
const ws = (handler: string, message = "'a'") => `import { WebSocket, WebSocketServer } from 'ws';
  const server = http.createServer(); new WebSocketServer({ server, maxPayload: 9 }).on('connection', (peer) => { ${handler} });
  const client = new WebSocket('ws://127.0.0.1:' + await listen(server)).on('error', () => {}).on('open', () => client.send(${message}));`;
const TICK = "'* * * * * *'";
const HEARD = ".on('error', () => console.log('provoked'))";
const HANGS_UP =
  "net.createServer((socket) => { socket.on('error', () => {}).resume(); setTimeout(() => socket.resetAndDestroy(), 200); })";
const PG = `import pg from 'pg'; const ready = Buffer.from('5200000008000000005a0000000549', 'hex');
  const port = await listen(net.createServer((socket) => { socket.on('error', () => {}).once('data', () => { socket.write(ready); setTimeout(() => socket.end(), 200); }); }));`;

/** Each makes a program from a listener for errors, and from none. */
const EMITTERS: Record<string, (heard: string) => string> = {
  read: (heard) => `fs.createReadStream('none')${heard}.resume();`,
  write: (heard) => `fs.createWriteStream('none/a')${heard}.end();`,
  gunzip: (heard) => `import zlib from 'node:zlib'; zlib.createGunzip()${heard}.end('text');`,
  spawn: (heard) => `import { spawn } from 'node:child_process'; spawn('./none')${heard};`,
  connect: (heard) => `net.connect(await refuse(net.createServer()), '127.0.0.1')${heard};`,
  request: (heard) => `http.get('http://127.0.0.1:' + await refuse(net.createServer()))${heard};`,
  accepted: (heard) => `const port = await listen(net.createServer((socket) => { socket${heard}.resume(); }));
    const client = net.connect(port, '127.0.0.1').on('error', () => {}); setTimeout(() => client.resetAndDestroy(), 200);`,
  worker: (heard) =>
    `import { Worker } from 'node:worker_threads'; new Worker('throw new Error()', { eval: true })${heard};`,
  frame: (heard) => ws(`peer${heard};`, "'a'.repeat(99)"),
  websocket: (heard) =>
    `import Socket from 'ws'; new Socket('ws://127.0.0.1:' + await refuse(net.createServer()))${heard};`,
  pool: (heard) =>
    `${PG} (await new pg.Pool({ host: '127.0.0.1', port, user: 'a' })${heard}.connect()).release();`,
  client: (heard) => `${PG} await new pg.Client({ host: '127.0.0.1', port, user: 'a' })${heard}.connect();`,
  redis: (heard) => `import { createClient } from 'redis';
    createClient({ socket: { host: '127.0.0.1', port: await listen(${HANGS_UP}) }, disableClientInfo: true })${heard}.connect().catch(() => {});`,
};

const PROGRAMS: Record<string, [code: string, dies: boolean]> = {
  'io-listener': [io("sockets.on('connection', (socket) => { socket.on('save', failLater); });"), true],
  'io-middleware': [io('sockets.use(failLater);'), true],
  'ws-listener': [ws("peer.on('error', () => {}).on('message', () => fail());"), true],
  'cron3-rejects': [`import { CronJob } from 'cron'; new CronJob(${TICK}, failLater).start();`, true],
  'cron3-throws': [`import { CronJob } from 'cron'; new CronJob(${TICK}, () => { fail(); }).start();`, false],
  'cron3-waits': [
    `import { CronJob } from 'cron'; CronJob.from({ cronTime: ${TICK}, onTick: failLater, waitForCompletion: true }).start();`,
    false,
  ],
  'cron-rejects': [`import { CronJob } from 'cron'; new CronJob(${TICK}, failLater).start();`, false],
  croner: [`import { Cron } from 'croner'; new Cron(${TICK}, failLater);`, true],
  'croner-catch': [`import { Cron } from 'croner'; new Cron(${TICK}, { catch: true }, failLater);`, false],
  'node-cron': [`import cron from 'node-cron'; cron.schedule(${TICK}, failLater);`, false],
  schedule: [`import jobs from 'node-schedule'; jobs.scheduleJob(${TICK}, failLater);`, true],
  'schedule-heard': [
    `import jobs from 'node-schedule'; jobs.scheduleJob(${TICK}, failLater).on('error', () => {});`,
    false,
  ],
  subscription: ["import { map, timer } from 'rxjs'; timer(1).pipe(map(() => fail())).subscribe();", true],
  'subscription-heard': [
    "import { map, timer } from 'rxjs'; timer(1).pipe(map(() => fail())).subscribe({ error() {} });",
    false,
  ],
  'pg-callback': [
    `import pg from 'pg'; const pool = new pg.Pool({ host: '127.0.0.1', port: await refuse(net.createServer()) })${HEARD};
    setTimeout(() => { pool.query('a', () => console.log('provoked')); });`,
    false,
  ],
  'mysql2-callback': [
    `import mysql from 'mysql2'; const pool = mysql.createPool({ host: '127.0.0.1', port: await refuse(net.createServer()) });
    setTimeout(() => { pool.query('a', () => console.log('provoked')); });`,
    false,
  ],
  ...Object.fromEntries(
    Object.entries(EMITTERS).flatMap(([name, make]) => [
      [name, [make(''), true]],
      [`${name}-heard`, [make(HEARD), false]],
    ]),
  ),
};

test.for([
  ['cron3', 'cron3'],
  ['the others', 'cron'],
])('%s', ([group, cron]) => {
  const names = Object.keys(PROGRAMS).filter((name) => name.startsWith('cron3') === (group === 'cron3'));
  const folder = scratchFolder({
    'package.json': { type: 'module' },
    'support.js': SUPPORT,
    ...Object.fromEntries(names.map((name) => [`${name}.js`, PRELUDE + PROGRAMS[name][0]])),
  });
  const modules = path.join(__dirname, 'node_modules');
  fs.mkdirSync(path.join(folder, 'node_modules'));
  for (const name of fs.readdirSync(modules))
    fs.symlinkSync(
      path.join(modules, name === 'cron' ? cron : name),
      path.join(folder, 'node_modules', name),
      'junction',
    );

  const command = [path.join(REPOSITORY, 'bin/throws-migrate.js'), 'audit', '--format', 'json'];
  const { entries } = JSON.parse(
    execFileSync(process.execPath, command, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26 }),
  );
  for (const name of names) {
    const said = entries.some(
      ({ file, errors }) => file === `${name}.js` && errors.some(({ outcome }) => outcome === 'crash'),
    );
    const { status, stdout, stderr } = spawnSync(process.execPath, [`${name}.js`], {
      cwd: folder,
      encoding: 'utf8',
    });
    const seen =
      status === 0
        ? stdout.includes('provoked')
          ? false
          : 'nothing failed'
        : /Unhandled 'error'|SyntaxError: .*JSON|Error \[|\[worker eval/.test(stderr) || stderr;
    expect.soft({ said, seen }, name).toEqual({ said: PROGRAMS[name][1], seen: PROGRAMS[name][1] });
  }
});
