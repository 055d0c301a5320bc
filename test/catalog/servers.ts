// Starts the servers that the proofs talk to, on free ports of the loopback address, and names them in the environment.

import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';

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

/** PostgreSQL and MariaDB refuse to run as root. */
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

async function startMongoDb(folder: string, port: number, children: ChildProcess[]) {
  fs.mkdirSync(folder);
  const serve = ['--dbpath', folder, '--bind_ip', HOST, '--port', `${port}`, '--nounixsocket'];
  children.push(spawn('mongod', serve, { stdio: 'ignore' }));
  // The driver itself waits for the server.
  const client = await MongoClient.connect(`mongodb://${HOST}:${port}/proof?serverSelectionTimeoutMS=60000`);
  try {
    const pets = client.db().collection('pets');
    await pets.createIndex('name', { unique: true });
    await pets.insertOne({ name: 'Rex' });
  } finally {
    await client.close();
  }
}

/** `/404` answers with that status. Any other path is a missing object in S3's words. */
function webServer(): net.Server {
  return http.createServer((request, response) => {
    response.writeHead(Number(request.url!.slice(1)) || 404, { connection: 'close' });
    response.end('<Error><Code>NoSuchKey</Code><Message>Missing</Message></Error>');
  });
}

export default async function startServers() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'catalog-'));
  fs.chmodSync(scratch, 0o755);
  const children: ChildProcess[] = [];
  const web = webServer();
  async function stop() {
    web.close().unref();
    // PostgreSQL takes SIGQUIT as an order to stop at once; MongoDB would dump core.
    const signalFor = ({ spawnfile }: ChildProcess) => (spawnfile === 'mongod' ? 'SIGKILL' : 'SIGQUIT');
    const running = children.filter((child) => child.exitCode === null && child.kill(signalFor(child)));
    await Promise.all(running.map((child) => once(child, 'exit')));
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  try {
    process.env.WEB_PORT = `${await listen(web)}`;
    for (const [name, start] of Object.entries({
      POSTGRES: startPostgres,
      MARIADB: startMariaDb,
      REDIS: startRedis,
      MONGO: startMongoDb,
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
