import { describe } from 'vitest';
import { marks } from './support.js';

const NODE = `import fs from 'node:fs'; import net from 'node:net'; import http from 'node:http'; import zlib from 'node:zlib';
import { pipeline } from 'node:stream'; import { spawn } from 'node:child_process'; import { EventEmitter, once } from 'node:events';`;

const EMITTERS = [
  [
    'streams',
    `${NODE} export async function f(name, out) {
      fs.createReadStream(name).pipe(out); // !
      fs.createReadStream(name).on('error', mystery).pipe(out);
      fs.createReadStream(name).pipe(out).on('error', mystery); // !
      out.pipe(fs.createWriteStream(name)).on('error', mystery);
      out.pipe(zlib.createGunzip()).pipe(out); // !
      pipeline(fs.createReadStream(name), zlib.createGunzip(), out, mystery);
      for await (const chunk of fs.createReadStream(name)) out.write(chunk);
      const log = fs.createWriteStream(name); // !
      log.write('a');
      const awaited = fs.createWriteStream(name);
      await once(awaited, 'finish');
    }`,
  ],
  [
    'an emitter that is handed on, returned or kept',
    `${NODE} const watch = (stream) => { stream.on('error', mystery); }, drain = (stream) => { stream.resume(); };
    const open = (name) => fs.createReadStream(name);
    const openBare = (name) => fs.createReadStream(name); // !
    export const openForOthers = (name) => fs.createReadStream(name);
    export class Tail { socket; child;
      start(name) {
        watch(fs.createReadStream(name));
        drain(fs.createReadStream(name)); // !
        mystery(fs.createReadStream(name));
        open(name).on('error', mystery); openBare(name).resume();
        this.socket = net.connect(1);
        this.child = spawn(name); // !
        spawn(process.execPath);
      }
      listen() { this.socket.once('error', mystery); this.child.stdout.on('error', mystery); }
    }`,
  ],
  [
    'requests and accepted sockets',
    `${NODE} function welcome(socket) { socket.end(); }
    export function f(url) {
      http.get(url, (response) => response.resume()); // !
      http.request(url).on('error', mystery).end();
      net.createServer((socket) => socket.end()); // !
      net.createServer((socket) => { socket.on('error', mystery); });
      net.createServer().on('connection', welcome); // !
      http.createServer().on('upgrade', (request, socket) => { socket.end(); }); // !
      http.createServer().listen(80);
    }`,
  ],
  [
    "a class of the project's own",
    `${NODE} class Importer extends EventEmitter { run() { setTimeout(() => this.emit('error', new Jam())); } }
    export function f() {
      new Importer().run(); // !
      new Importer().on('error', mystery).run();
    }`,
  ],
];

describe('with types', () =>
  marks('unheard-error', EMITTERS, { compilerOptions: { types: ['node'], lib: ['esnext'] } }));
describe('without types', () => marks('unheard-error', EMITTERS, { file: 'main.js' }));

describe('packages', () =>
  marks(
    'unheard-error',
    [
      [
        'a pool that another file may listen to',
        `import pg from 'pg'; import { createClient } from 'redis';
        export const heard = new pg.Pool();
        export const unheard = new pg.Pool(); // !
        export const cache = createClient(); // !
        export default new pg.Pool();`,
        {
          'start.js':
            "import last, { heard as first, unheard } from './main.js'; first.on('error', f); last.on('error', f); unheard.end();",
        },
      ],
      [
        'WebSockets',
        `import Socket, { WebSocketServer } from 'ws';
        export function f(url) {
          new Socket(url).on('open', mystery); // !
          const heard = new Socket(url); heard.onerror = mystery;
          const server = new WebSocketServer();
          server.on('connection', (peer) => { peer.on('message', mystery); }); // !
        }`,
      ],
      [
        'subscriptions',
        `import { catchError, defer, from, interval, map, of, retry, switchMap, throwError } from 'rxjs';
        const failing = interval(9).pipe(map((n) => jam(n)));
        export function f(n) {
          failing.subscribe(); // !
          failing.subscribe({ next: mystery }); // !
          failing.subscribe({ error: mystery });
          failing.subscribe(mystery, mystery);
          failing.pipe(catchError(() => of(0))).subscribe();
          failing.pipe(retry()).subscribe();
          failing.pipe(retry(3)).subscribe(); // !
          interval(9).subscribe();
          from(jamLater(n)).subscribe(); // !
          defer(() => jamLater(n)).subscribe(); // !
          throwError(() => new Leak()).subscribe(); // !
          interval(9).pipe(switchMap(() => failing)).subscribe(); // !
          interval(9).pipe(switchMap(() => from(jamLater(n)).pipe(catchError(() => of(0))))).subscribe();
        }`,
      ],
    ],
    { file: 'main.js' },
  ));
