import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { isInterrupted } from './interruption.js';
import { causeOf } from './io-error.js';
import { ancestors } from './paths.js';

export interface ShellRequest {
  cwd: string;
  /** Appended to the command as arguments. The shell never reads them as text. */
  operands?: readonly string[];
  input?: string;
  seconds: number;
}

export interface ShellResult {
  /** Undefined on success. Completes "The command …". */
  failure?: string;
  stdout: string;
  /** The end of both streams together, without colours. */
  output: string;
}

const OUTPUT_KEPT = 8000;
const NOT_FOUND_STATUS = process.platform === 'win32' ? 9009 : 127;

/** Runs a command line as an npm script would be run. Nothing that it starts outlives it, the time limit, Ctrl-C or this process. */
export function runInShell(command: string, request: ShellRequest): Promise<ShellResult> {
  const child = start(command, request);
  let [stdout, output] = ['', ''];
  let failure: string | undefined;
  const note = (text: string): void => void (output = (output + text).slice(-OUTPUT_KEPT));
  child.stdout?.setEncoding('utf8').on('data', (text: string) => {
    stdout += text;
    note(text);
  });
  child.stderr?.setEncoding('utf8').on('data', note);
  // A command need not read its input.
  child.stdin?.on('error', () => {}).end(request.input);

  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      clearInterval(watch);
      for (const stream of child.stdio) stream?.destroy();
      resolve({ failure, stdout, output: stripVTControlCharacters(output) });
    };
    let timer = setTimeout(() => {
      failure = `did not end within ${request.seconds} seconds, and was stopped`;
      killTree(child);
    }, request.seconds * 1000);
    const watch = setInterval(() => isInterrupted() && killTree(child), 50);
    child.on('error', (error) => {
      failure = `did not start: ${causeOf(error)}`;
      finish();
    });
    child.on('exit', (status, signal) => {
      if (status === NOT_FOUND_STATUS) failure ??= 'was not found';
      else if (status !== 0) failure ??= signal ? `was killed by ${signal}` : `exited with ${status}`;
      if (process.platform !== 'win32') killTree(child);
      // A daemon that left the group may hold the pipes open for good.
      clearTimeout(timer);
      timer = setTimeout(finish, 2000);
    });
    child.on('close', finish);
  });
}

function start(command: string, { cwd, operands = [] }: ShellRequest): ChildProcess {
  const bins = ancestors(cwd).map((folder) => path.join(folder, 'node_modules', '.bin'));
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  // With CI set, test runners do not wait for changes.
  const env = { CI: 'true', ...process.env, [pathKey]: [...bins, process.env[pathKey]].join(path.delimiter) };
  if (process.platform === 'win32') {
    // cmd does not read the value of a variable again, so between quotes it stays one argument.
    const variables = Object.fromEntries(operands.map((operand, index) => [`TM_FILE_${index}`, operand]));
    const words = Object.keys(variables).map((name) => `"%${name}%"`);
    return spawn([command, ...words].join(' '), { cwd, env: { ...env, ...variables }, shell: true });
  }
  // The command has a process group of its own, which Ctrl-C misses. The watcher ends it when descriptor 3 closes.
  const watcher = '(read _ <&3; kill -9 0) >/dev/null 2>&1 &\nexec 3<&-';
  const script = `${watcher}\n${command.trim()}${operands.length > 0 ? ' "$@"' : ''}`;
  const stdio = Array.from({ length: 4 }, () => 'pipe' as const);
  return spawn('/bin/sh', ['-c', script, 'sh', ...operands], { cwd, env, stdio, detached: true });
}

function killTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') return void spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has ended by itself.
  }
}
