/** Turns a key of the table into JavaScript that calls it. The same text is run, type-checked and analysed. */
import { Console } from 'node:console';
import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';
import { BUILTINS, BUILTIN_ERRORS } from '../../../src/analysis/outside/builtins/table.js';

export const KEYS = Object.keys(BUILTINS);

const MODULES =
  `assert buffer child_process crypto events fs fs/promises net os path querystring string_decoder timers
  timers/promises url util zlib`.split(/\s+/);

const variableOf = (name: string) => name.replace('/', '_');

export const IMPORTS = MODULES.map((name) => `const ${variableOf(name)} = require('node:${name}');`).join(
  '\n',
);

const CIPHER = "('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12))";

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
  Storage: 'localStorage',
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
  Immediate: 'timers.setImmediate(() => {})',
  Timeout: 'timers.setTimeout(() => {})',
};

const NEEDS_NEW = /^(new )?([a-z_]+\.|Intl\.)?[A-Z]\w+$/;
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

export type Evaluate = (expression: string) => Promise<{ value: unknown }>;

/** The result is boxed, so that a rejection can be told from a throw. */
export function evaluator(scratch: string): Evaluate {
  const silent = new Console(new PassThrough().resume());
  const scope = { require: createRequire(__filename), console: silent, spy: { runs: 0 }, scratch, after };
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
    if (iterate) await (value as AsyncIterator<unknown>).next();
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

/** What is missing from the oldest Node that the package supports. */
export const NEWER_OR_BROWSER = new RegExp(
  `^Iterator|^Float16|Float16$|f16round|^Storage|AnimationFrame|^(add|remove)EventListener|^SuppressedError|groupBy|
  fromAsync|Promise.try|Error.isError|RegExp.escape|[rR]awJSON|#transfer|#bytes|getWeekInfo|glob|partialDeep|
  ^Set#(union|intersection|difference|symmetricDifference|is)|URL.parse`.replace(/\s/g, ''),
);
