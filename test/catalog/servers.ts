// Starts the servers that the proofs talk to, on free ports of the loopback address, and names them in the environment.

import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BSON } from 'mongodb';

const HOST = '127.0.0.1';
const PETS =
  "create table pets (id int primary key, name varchar(9) unique); insert into pets values (1, 'Rex');";

async function listen(server: net.Server): Promise<number> {
  await once(server.listen(0, HOST), 'listening');
  return (server.address() as net.AddressInfo).port;
}

async function freePort(): Promise<number> {
  const server = net.createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

async function untilReady(name: string, probe: () => unknown): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return void (await probe());
    } catch (cause) {
      if (tries === 300) throw new Error(`${name} did not start`, { cause });
      await sleep(200);
    }
  }
}

/** The database servers refuse to run as root. */
function unprivileged(folder: string) {
  fs.mkdirSync(folder);
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  if (user) fs.chownSync(folder, user.uid, user.gid);
  return { ...user, cwd: folder, stdio: 'ignore' as const };
}

async function startPostgres(folder: string, port: number, children: ChildProcess[]) {
  const debian = '/usr/lib/postgresql';
  const bin = fs.existsSync(debian) ? `${debian}/${fs.readdirSync(debian).at(-1)}/bin/` : '';
  const options = unprivileged(folder);
  execFileSync(`${bin}initdb`, ['-D', folder, '-U', 'proof', '-A', 'trust', '--no-sync'], options);
  children.push(
    spawn(`${bin}postgres`, ['-D', folder, '-h', HOST, '-p', `${port}`, '-k', folder, '-F'], options),
  );
  const create = ['-X', '-h', HOST, '-p', `${port}`, '-U', 'proof', '-c', PETS, 'postgres'];
  await untilReady('PostgreSQL', () => execFileSync(`${bin}psql`, create, { stdio: 'ignore' }));
}

async function startMariaDb(folder: string, port: number, children: ChildProcess[]) {
  const place = [
    '--no-defaults',
    `--datadir=${folder}`,
    `--socket=${folder}/socket`,
    `--pid-file=${folder}/pid`,
  ];
  const serve = [`--bind-address=${HOST}`, `--port=${port}`, '--skip-grant-tables', '--skip-name-resolve'];
  children.push(spawn('mariadbd', [...place, ...serve], unprivileged(folder)));
  const create = [
    '--no-defaults',
    '-h',
    HOST,
    '-P',
    `${port}`,
    '-e',
    `create database proof; use proof; ${PETS}`,
  ];
  await untilReady('MariaDB', () => execFileSync('mariadb', create, { stdio: 'ignore' }));
}

async function startRedis(folder: string, port: number, children: ChildProcess[]) {
  children.push(
    spawn('redis-server', ['--bind', HOST, '--port', `${port}`, '--save', ''], unprivileged(folder)),
  );
  await untilReady('Redis', async () => {
    const socket = net.connect(port, HOST);
    await once(socket, 'connect').finally(() => socket.destroy());
  });
}

/** `/404` answers with that status. Any other path is a missing object in S3's words. */
function webServer(): net.Server {
  return http.createServer((request, response) => {
    response.writeHead(Number(request.url!.slice(1)) || 404, { connection: 'close' });
    response.end('<Error><Code>NoSuchKey</Code><Message>Missing</Message></Error>');
  });
}

/** Neither Debian nor npm has a MongoDB server. This one shakes hands, finds nothing, and has every key already. */
function mongoStandIn(): net.Server {
  const HEADER = 21;
  const OP_MSG = 2013;
  function replyTo(command: BSON.Document): object {
    if (command.hello)
      return {
        ok: 1,
        isWritablePrimary: true,
        minWireVersion: 0,
        maxWireVersion: 21,
        maxBsonObjectSize: 2 ** 24,
        maxWriteBatchSize: 1000,
      };
    if (command.insert)
      return { ok: 1, n: 0, writeErrors: [{ index: 0, code: 11000, errmsg: 'Duplicate key' }] };
    if (command.find) return { ok: 1, cursor: { id: BSON.Long.ZERO, ns: 'proof.pets', firstBatch: [] } };
    return { ok: 0, code: 13, errmsg: 'Not allowed' };
  }
  return net.createServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (message) => {
        const body = BSON.serialize(replyTo(BSON.deserialize(message.subarray(HEADER))));
        const header = Buffer.alloc(HEADER);
        header.writeInt32LE(HEADER + body.length, 0);
        header.writeInt32LE(message.readInt32LE(4), 8);
        header.writeInt32LE(OP_MSG, 12);
        socket.write(Buffer.concat([header, body]));
      }),
  );
}

export default async function startServers() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'catalog-'));
  fs.chmodSync(scratch, 0o755);
  const children: ChildProcess[] = [];
  const standIns = { WEB: webServer(), MONGO: mongoStandIn() };
  async function stop() {
    for (const server of Object.values(standIns)) server.close().unref();
    const running = children.filter((child) => child.exitCode === null && child.kill('SIGQUIT'));
    await Promise.all(running.map((child) => once(child, 'exit')));
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  try {
    for (const [name, server] of Object.entries(standIns))
      process.env[`${name}_PORT`] = `${await listen(server)}`;
    for (const [name, start] of Object.entries({
      POSTGRES: startPostgres,
      MARIADB: startMariaDb,
      REDIS: startRedis,
    })) {
      const port = await freePort();
      process.env[`${name}_PORT`] = `${port}`;
      await start(path.join(scratch, name), port, children);
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
