import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

const HOST = '127.0.0.1';

async function freePort(): Promise<number> {
  const probe = net.createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as net.AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = net.connect(port, HOST);
  const connected = await once(socket, 'connect').then(
    () => true,
    () => false,
  );
  socket.destroy();
  return connected;
}

/** A real server in a process of its own, which is started again whenever a request has ended it. */
export class Server {
  private child?: ChildProcess;
  private port = 0;
  private stderr = '';

  constructor(
    private readonly folder: string,
    private readonly args: string[],
  ) {
    onTestFinished(() => void this.child?.kill());
  }

  async url(path: string): Promise<string> {
    if (this.child?.exitCode !== null) await this.start();
    return `http://${HOST}:${this.port}${path}`;
  }

  /** The apps never answer 500 from a handler of errors, so that status is the framework's. */
  async outcomeOf(path: string, request: RequestInit): Promise<string> {
    const url = await this.url(path);
    const response = await fetch(url, { signal: AbortSignal.timeout(60_000), ...request }).catch(
      (error) => error,
    );
    if (response.name === 'TimeoutError') return 'hang';
    if (response instanceof Response)
      return response.status === 500 ? 'framework' : response.ok ? 'no error' : 'handled';
    if (this.child!.exitCode === null) await once(this.child!, 'exit');
    return 'crash';
  }

  /** For an error that comes after the answer. */
  async outcomeOnceSettled(): Promise<string> {
    await Promise.race([once(this.child!, 'exit'), sleep(2000)]);
    return this.child!.exitCode === null ? 'survives' : 'crash';
  }

  private async start(): Promise<void> {
    this.port = await freePort();
    const env = { ...process.env, PORT: String(this.port), NODE_ENV: 'production' };
    this.child = spawn(process.execPath, this.args, {
      cwd: this.folder,
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.child.stderr!.on('data', (text) => (this.stderr += text));
    while (!(await isListening(this.port))) {
      if (this.child.exitCode !== null) throw new Error(`The server did not start: ${this.stderr}`);
      await sleep(30);
    }
  }
}
