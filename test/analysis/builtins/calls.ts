/** Turns a key of the table into JavaScript that calls it. The same text is run, type-checked and analysed. */
import { Console } from 'node:console';
import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';
import { BROWSER, BUILTINS, BUILTIN_ERRORS } from '../../../src/knowledge/builtins/table.js';

/** The browser's own entries are proven in test/catalog. */
export const KEYS = Object.keys(BUILTINS).filter((key) => !(key in BROWSER));

const MODULES =
  `assert async_hooks buffer child_process crypto dns dns/promises events fs fs/promises http https module net
  os path querystring readline readline/promises stream stream/consumers stream/promises string_decoder timers
  timers/promises tls tty url util v8 vm worker_threads zlib`.split(/\s+/);

const variableOf = (name: string) => name.replace('/', '_').replace(/^module\b/, 'modules');

export const IMPORTS = MODULES.map((name) => `const ${variableOf(name)} = require('node:${name}');`).join(
  '\n',
);

const CIPHER = "('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12))";

export const RESPONSE = 'new http.ServerResponse(new http.IncomingMessage(new net.Socket()))';
/** Nothing listens on this port. */
const ASKS_NOBODY = "(resolver) => resolver.setServers(['127.0.0.1:1'])";

/** An instance of each class that `new Class()` does not give. `scratch` is a folder that holds `file`. */
const RECEIVERS: Record<string, string> = {
  AbortSignal: 'new AbortController().signal',
  Array: '[3, 1, 2]',
  ArrayBuffer: 'new ArrayBuffer(4, { maxByteLength: 8 })',
  BigInt: '(10n)',
  Blob: "new Blob(['a'])",
  Boolean: 'true',
  Buffer: "Buffer.from('abc')",
  Crypto: 'globalThis.crypto',
  DataView: 'new DataView(new ArrayBuffer(4))',
  Date: 'new Date(NaN)',
  Event: "new Event('a')",
  FinalizationRegistry: 'new FinalizationRegistry(() => {})',
  Function: '(() => {})',
  Headers: "new Headers({ a: 'b' })",
  Iterator: '[3, 1, 2].values()',
  Map: "new Map([['a', 1]])",
  Number: '(1.5)',
  RegExp: '/a/g',
  Request: "new Request('data:,', { method: 'POST', body: '{' })",
  Response: "new Response('{')",
  Set: 'new Set([1])',
  SharedArrayBuffer: 'new SharedArrayBuffer(4, { maxByteLength: 8 })',
  String: "'a\\ud800b'",
  SubtleCrypto: 'globalThis.crypto.subtle',
  Symbol: 'Symbol()',
  TypedArray: 'Uint8Array.of(3, 1, 2)',
  URL: "new URL('file:///a')",
  URLSearchParams: "new URLSearchParams('a=%')",
  WeakRef: 'new WeakRef({})',
  'Intl.DisplayNames': "new Intl.DisplayNames('en', { type: 'region' })",
  'Intl.Locale': "new Intl.Locale('en')",
  'child_process.ChildProcess': "child_process.spawn(process.execPath, ['--version'])",
  'crypto.Cipher': `crypto.createCipheriv${CIPHER}`,
  'crypto.CipherGCM': `crypto.createCipheriv${CIPHER}`,
  'crypto.Cipheriv': `crypto.createCipheriv${CIPHER}`,
  'crypto.Decipher': `crypto.createDecipheriv${CIPHER}`,
  'crypto.DecipherGCM': `crypto.createDecipheriv${CIPHER}`,
  'crypto.Decipheriv': `crypto.createDecipheriv${CIPHER}`,
  'crypto.Hash': "crypto.createHash('sha256')",
  'crypto.Hmac': "crypto.createHmac('sha256', 'key')",
  'crypto.Sign': "crypto.createSign('sha256')",
  'crypto.Verify': "crypto.createVerify('sha256')",
  'fs.Dir': 'after(fs.opendirSync(scratch), (dir) => dir.closeSync())',
  'fs.Dirent': 'fs.readdirSync(scratch, { withFileTypes: true })[0]',
  'fs.Stats': 'fs.statSync(scratch)',
  'fs/promises.FileHandle':
    "(await fs_promises.open(scratch + '/file').then(async (file) => (await file.close(), file)))",
  'fs.FSWatcher': 'after(fs.watch(scratch), (watcher) => watcher.close())',
  'fs.WriteStream': "fs.createWriteStream(scratch + '/file').on('error', () => {})",
  'dns.Resolver': `after(new dns.Resolver(), ${ASKS_NOBODY})`,
  'dns/promises.Resolver': `after(new dns_promises.Resolver(), ${ASKS_NOBODY})`,
  'http.ClientRequest': "http.request({ createConnection: () => new net.Socket() }).on('error', () => {})",
  'http.IncomingMessage': 'new http.IncomingMessage(new net.Socket())',
  'http.OutgoingMessage': RESPONSE,
  'http.ServerResponse': RESPONSE,
  'readline.Interface': 'readline.createInterface({ input: new stream.PassThrough() })',
  'readline/promises.Interface': 'readline_promises.createInterface({ input: new stream.PassThrough() })',
  'stream.Readable': "new stream.Readable({ read() {} }).on('error', () => {})",
  'stream.Writable': "new stream.Writable().on('error', () => {})",
  'worker_threads.MessagePort': 'new worker_threads.MessageChannel().port1',
  'worker_threads.Worker': "new worker_threads.Worker('', { eval: true })",
  ReadableStreamDefaultController: 'controllerOf(ReadableStream)',
  ReadableStreamDefaultReader: "new Blob(['a']).stream().getReader()",
  TransformStreamDefaultController: 'controllerOf(TransformStream)',
  WritableStreamDefaultWriter: 'new WritableStream().getWriter()',
  Immediate: 'timers.setImmediate(() => {})',
  Timeout: 'timers.setTimeout(() => {})',
};

const NEEDS_NEW = /^(new )?([a-z_/\d]+\.|Intl\.)?[A-Z]\w+$/;
const CONVERTERS = ['BigInt', 'Boolean', 'Date', 'Number', 'Object', 'String', 'Symbol'];
export const isConstructor = (key: string) =>
  NEEDS_NEW.test(key) && !CONVERTERS.includes(key) && key !== 'Date.UTC';

export function receiverOf(key: string): string | undefined {
  const [owner, method] = key.split('#');
  return method ? (RECEIVERS[owner] ?? `new ${variableOf(owner)}()`) : undefined;
}

export function calleeOf(key: string, receiver = receiverOf(key)): string {
  return receiver ? `${receiver}.${key.split('#')[1]}` : variableOf(key.replace('new ', ''));
}

export function callOf(key: string, args: string, receiver?: string): string {
  return `${isConstructor(key) ? 'new ' : ''}${calleeOf(key, receiver)}(${args})`;
}

const after = <T>(value: T, use: (value: T) => void) => (use(value), value);

function controllerOf(Stream: new (source: object) => unknown) {
  let controller;
  new Stream({ start: (given: unknown) => (controller = given) });
  return controller;
}

export type Evaluate = (expression: string) => Promise<{ value: unknown }>;

/** The result is boxed, so that a rejection can be told from a throw. */
export function evaluator(scratch: string): Evaluate {
  const silent = new Console(new PassThrough().resume());
  const scope = {
    require: createRequire(__filename),
    console: silent,
    spy: { runs: 0 },
    scratch,
    after,
    controllerOf,
  };
  const body = `${IMPORTS}\nreturn (expression) => eval('(async () => ({ value: ' + expression + ' }))()');`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

export async function exists(key: string, evaluate: Evaluate): Promise<boolean> {
  const found = await evaluate(calleeOf(key)).catch(() => undefined);
  return typeof found?.value === 'function';
}

export interface Failure {
  channel: 'throws' | 'rejects' | 'iterationThrows';
  error: unknown;
}

export async function failureOf(
  call: string,
  evaluate: Evaluate,
  iterate = false,
): Promise<Failure | undefined> {
  let channel: Failure['channel'] = 'throws';
  try {
    const { value } = await evaluate(call);
    channel = 'rejects';
    await value;
    channel = 'iterationThrows';
    if (iterate) await (value as AsyncIterable<unknown>)[Symbol.asyncIterator]().next();
  } catch (error) {
    return { channel, error };
  }
}

/** The platform classes that an error belongs to, nearest first. */
export function classesOf(error: unknown): string[] {
  const names = [];
  for (let type = Object(error).constructor; type; type = Object.getPrototypeOf(type)) names.push(type.name);
  return names.filter((name) => Object.hasOwn(BUILTIN_ERRORS, name));
}

/** The one of these failures that an error is: the nearest class, with its code if that is listed. */
export function matchOf(error: unknown, failures: readonly string[] = []): string | undefined {
  const { code, name } = Object(error);
  const spellings = classesOf(error).flatMap((each) => [
    `${each}:${each === 'DOMException' ? name : code}`,
    each,
  ]);
  return spellings.find((spelling) => failures.includes(spelling));
}

/** What is missing from the oldest Node that the package supports. */
export const NEWER_OR_BROWSER = new RegExp(
  `^Iterator|^Float16|Float16$|f16round|AnimationFrame|^(add|remove)EventListener|^SuppressedError|groupBy|
  fromAsync|Promise.try|Error.isError|RegExp.escape|[rR]awJSON|#transfer|#bytes|getWeekInfo|glob|partialDeep|
  ^Set#(union|intersection|difference|symmetricDifference|is)|URL.parse`.replace(/\s/g, ''),
);
