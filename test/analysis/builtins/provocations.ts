import { KEYS, RESPONSE } from './calls.js';

/** The arguments of a call that fails, or a receiver and then the arguments. */
export type Provocation = string | [receiver: string, args: string];

const MISSING = "scratch + '/missing/file'";
const NUL = "'a\\0'";
const DONE = '() => {}';
const UNOPENED = '2 ** 30';
const BAD_LOCALE = "'not a locale'";
const NO_CURRENCY = "'en', { style: 'currency' }";
const MIXED_STYLES = "'en', { dateStyle: 'full', timeStyle: 'full', hour: 'numeric' }";
const ABORTED = '{ signal: AbortSignal.abort() }';
const KEY = "crypto.generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey";
const SECRET = "await crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, false, ['encrypt'])";
const MISFORMATTED = "'%j', 1n";
const BYTES = 'Buffer.alloc(1)';

const used = (body: string): Provocation => [`after(${body}, (body) => body.body.getReader())`, ''];
const finalised = (create: string, finish: string, args = ''): Provocation => [
  `after(crypto.${create}, (it) => it.${finish}())`,
  args,
];
const GCM = "('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12))";
const CIPHER = "createCipheriv('aes-128-ecb', Buffer.alloc(16), null)";
const DECIPHER = "createDecipheriv('aes-128-ecb', Buffer.alloc(16), null).setAutoPadding(false)";
const REQUEST = "new Request('data:,', { method: 'POST', body: '' })";

const aborted = (body: string): Provocation => [
  body.replace('BODY', 'new ReadableStream({ pull: (it) => it.error(AbortSignal.abort().reason) })'),
  '',
];
const ABORTED_REQUEST = aborted("new Request('data:,', { method: 'POST', body: BODY, duplex: 'half' })");
const ABORTED_RESPONSE = aborted('new Response(BODY)');
const IMMUTABLE = 'Response.error().headers';
const SENT = `${RESPONSE}.writeHead(200)`;
const DESTROYED = 'new stream.PassThrough().destroy()';
const CLOSED = (module: string) =>
  `after(${module}.createInterface({ input: new stream.PassThrough() }), (it) => it.close())`;
/** Too long to be a name, so no server is asked. */
const NO_NAME = "'a'.repeat(300)";
const LOOPBACK = "host: '127.0.0.1'";
const NO_IV = "{ name: 'AES-GCM' }";
const NO_HASH = "{ name: 'HMAC' }";

/** The file operations, with the arguments that follow the path or descriptor. */
const FILE_OPERATIONS: [names: string, rest: string][] = [
  [
    'access|lstat|mkdir|mkdtemp|opendir|readdir|readFile|readlink|realpath|rm|rmdir|stat|statfs|truncate|unlink',
    '',
  ],
  ['copyFile|cp|link|rename|symlink', `, ${MISSING} + 2`],
  ['appendFile|writeFile|open', ", 'r'"],
  ['chmod', ', 0o600'],
  ['chown|lchown|lutimes|utimes', ', 0, 0'],
];
const DESCRIPTOR_OPERATIONS: [names: string, rest: string][] = [
  ['close|fdatasync|fstat|fsync|ftruncate', ''],
  ['fchmod', ', 0o600'],
  ['fchown|futimes', ', 0, 0'],
  ['read|write', `, ${BYTES}`],
  ['readv|writev', `, [${BYTES}]`],
];

/** Each pattern matches whole keys. The first that matches applies. */
const BY_PATTERN: [pattern: string, ...Provocation[]][] = [
  ['eval|Function|JSON.parse|JSON.rawJSON|RegExp|String#(match|search)', "'('"],
  ['JSON.stringify', '1n', 'after({}, (it) => (it.self = it))'],
  ['Object.defineProperty', "[], 'length', { enumerable: true }"],
  ['Object.defineProperties', '[], { length: { enumerable: true } }'],
  ['.*Array#reduce(Right)?', ['[]', DONE], ['Uint8Array.of()', DONE]],
  ['Iterator#reduce', ['[].values()', DONE]],
  ['.*Array#with', '9, 1'],
  ['TypedArray#set', '[1], 9'],
  ['\\w*Array|\\w*ArrayBuffer|Iterator#(take|drop)|String#repeat|String.fromCodePoint', '-1'],
  ['ArrayBuffer#resize', '9', ['new ArrayBuffer(1)', '1']],
  ['ArrayBuffer#transfer.*', '-1', ['after(new ArrayBuffer(1), (it) => it.transfer())', '']],
  ['SharedArrayBuffer#grow', '9', ['new SharedArrayBuffer(1)', '1']],
  ['DataView', 'new ArrayBuffer(1), 2'],
  ['DataView#setBig.*', '9, 1n'],
  ['DataView#.*', '9, 1'],
  ['Atomics.wait.*', 'new Int32Array(new SharedArrayBuffer(4)), 9, 1', 'new Int32Array(1), 0, 1'],
  ['Atomics..*', 'new Int32Array(1), 9, 1, 1'],
  ['Promise.any', '[]'],
  ['(Number|BigInt)#to(String|Fixed|Exponential|Precision)', '101'],
  ['(Number|BigInt|.*Array)#toLocaleString|Intl.NumberFormat', BAD_LOCALE, NO_CURRENCY],
  ['Date#toLocale.*', ['new Date(0)', BAD_LOCALE], ['new Date(0)', MIXED_STYLES]],
  ['Date#toISOString', ''],
  ['BigInt', '1.5', "'a'"],
  ['BigInt.as.*', '-1, 1n'],
  ['decodeURI.*', "'%'"],
  ['encodeURI.*|querystring.escape', "'\\ud800'"],
  ['String#normalize|TextDecoder|URL|Request', "'nonsense'"],
  ['String#localeCompare', `'a', ${BAD_LOCALE}`],
  ['String#(matchAll|replaceAll)', "/a/, ''"],

  ['Intl.DateTimeFormat', BAD_LOCALE, MIXED_STYLES],
  ['Intl.DisplayNames', BAD_LOCALE, "'en', {}"],
  ['Intl.\\w+(.supportedLocalesOf)?|String#toLocale.*|Intl.DisplayNames#of', BAD_LOCALE],
  ['Intl.RelativeTimeFormat#.*', "NaN, 'day'"],
  ['Intl.\\w+#.*', 'NaN, NaN'],
  ['URLSearchParams', "[['a']]"],
  ['Headers', "{ 'a b': '' }"],
  ['Headers#(append|delete|set)', "'a b', ''", [IMMUTABLE, "'a', ''"]],
  ['Headers#.*', "'a b', ''"],
  ['Response|Response[.]json', "'', { status: 1 }", "'', { status: 204 }"],
  ['Response.redirect', "'data:,', 1", "'nonsense'"],
  ['Request#clone', used(REQUEST)],
  ['Request#json', '', used(REQUEST), ABORTED_REQUEST],
  ['Request#.*', used(REQUEST), ABORTED_REQUEST],
  ['Response#clone', used("new Response('')")],
  ['Response#json', '', used("new Response('1')"), ABORTED_RESPONSE],
  ['Response#.*', used("new Response('')"), ABORTED_RESPONSE],
  [
    'Blob#.*',
    [`after(await fs.openAsBlob(scratch + '/file'), () => fs.appendFileSync(scratch + '/file', 'a'))`, ''],
  ],
  ['fetch', "'nonsense'", `'data:,', ${ABORTED}`, `new Request('data:,', ${ABORTED})`],
  ['atob|btoa', "'€'"],
  ['structuredClone', DONE],
  ['performance.mark', "'a', { startTime: -1 }", `'a', { detail: ${DONE} }`],
  ['performance.measure', "'a', 'no such mark'", "'a', { start: 0, end: 1, duration: 1 }"],
  ['TextDecoder#decode', ["new TextDecoder('utf8', { fatal: true })", 'Uint8Array.of(255)']],
  ['AbortSignal#throwIfAborted', ['AbortSignal.abort()', '']],
  ['SubtleCrypto#(decrypt|encrypt)', `'nonsense', ${SECRET}, ${BYTES}`, `${NO_IV}, ${SECRET}, ${BYTES}`],
  [
    'SubtleCrypto#(sign|verify)',
    ...["'nonsense'", "'ECDSA'"].map((name) => `${name}, ${SECRET}, ${BYTES}, ${BYTES}`),
  ],
  ['SubtleCrypto#deriveBits', `'nonsense', ${SECRET}, 8`, `'PBKDF2', ${SECRET}, 8`],
  [
    'SubtleCrypto#deriveKey',
    ...["'nonsense'", "'PBKDF2'"].map((name) => `${name}, ${SECRET}, 'nonsense', true, []`),
  ],
  ['SubtleCrypto#digest', `'nonsense', ${BYTES}`, "'SHA-1', new Uint8Array(new SharedArrayBuffer(1))"],
  ['SubtleCrypto#exportKey', `'raw', ${SECRET}`, `'nonsense', ${SECRET}`],
  ['SubtleCrypto#generateKey', "'nonsense', true, []", `${NO_HASH}, true, []`],
  ['SubtleCrypto#importKey', ...["'nonsense'", NO_HASH].map((name) => `'raw', ${BYTES}, ${name}, true, []`)],
  [
    'SubtleCrypto#unwrapKey',
    ...["'nonsense'", NO_IV].map((name) => `'raw', ${BYTES}, ${SECRET}, ${name}, 'nonsense', true, []`),
  ],
  ['SubtleCrypto#wrapKey', ...["'nonsense'", NO_IV].map((name) => `'raw', ${SECRET}, ${SECRET}, ${name}`)],
  ['(Readable|Writable)Stream', '{}, { highWaterMark: -1 }'],
  ['TransformStream', '{}, { highWaterMark: -1 }'],
  ['TextDecoderStream', "'nonsense'"],
  [
    'ReadableStream#pipeThrough',
    ['after(new ReadableStream(), (it) => it.getReader())', 'new TransformStream()'],
  ],
  ['ReadableStream#pipeTo', ['after(new ReadableStream(), (it) => it.getReader())', 'new WritableStream()']],
  ['ReadableStream#.*', ['after(new ReadableStream(), (it) => it.getReader())', '']],
  ['WritableStream#.*', ['after(new WritableStream(), (it) => it.getWriter())', '']],
  [
    'ReadableStreamDefaultReader#.*',
    ['after(new ReadableStream().getReader(), (it) => it.releaseLock())', ''],
  ],
  [
    'WritableStreamDefaultWriter#.*',
    ['after(new WritableStream().getWriter(), (it) => it.releaseLock())', ''],
  ],
  ['ReadableStreamDefaultController#.*', ['after(controllerOf(ReadableStream), (it) => it.close())', '']],
  [
    'TransformStreamDefaultController#enqueue',
    ['after(controllerOf(TransformStream), (it) => it.terminate())', ''],
  ],
  ['(Crypto#|crypto.)getRandomValues', 'new Uint8Array(70000)'],

  [
    'AbortSignal.timeout|Buffer.allocUnsafe.*|crypto.randomBytes|.*#setMaxListeners|util.getSystemErrorName',
    '-1.5',
  ],
  ['Buffer.alloc', '-1', "1, 'z', 'hex'"],
  ['Buffer.from', 'new ArrayBuffer(1), 2'],
  ['Buffer#write(Big).*', '1n, 9'],
  ['Buffer#(read.+|write.+)', '9, 9, 1'],
  ['Buffer#write', "'a', 9"],
  ['Buffer.concat', `[${BYTES}], -1`],
  ['Buffer#(compare|copy)|Buffer.copyBytesFrom|crypto.randomFillSync', `${BYTES}, -1`],
  ['Buffer#fill', '0, -1', "'z', 'hex'"],
  ['Buffer#swap.*', ''],
  ['buffer.transcode', `${BYTES}, 'hex', 'base64'`],
  ['zlib.create.*', '{ chunkSize: 1 }'],
  ['zlib.(brotliDecompress|gunzip|inflate|inflateRaw|unzip)Sync', "'not compressed'"],
  ['zlib..*', `'', { chunkSize: 1 }, ${DONE}`],

  ['crypto.randomFill', `${BYTES}, -1, ${DONE}`],
  ['crypto.randomInt', '1, 1', '1.5'],
  ['crypto.timingSafeEqual', `${BYTES}, Buffer.alloc(2)`],
  ['crypto.(pbkdf2|scrypt).*', `'', '', -1, 1, 'sha1', ${DONE}`],
  ['crypto.create(De)?[cC]ipheriv', "'nonsense', '', ''"],
  ['crypto.\\w+', `'nonsense', ${BYTES}, 'not a key', ${BYTES}`],
  ['crypto.Hash#.*', finalised("createHash('sha1')", 'digest', "'hex'")],
  ['crypto.Hmac#update', finalised("createHmac('sha1', '')", 'digest', "''")],
  ['crypto.Sign#update', [`after(crypto.createSign('sha256'), (it) => it.sign(${KEY}))`, "''"]],
  ['crypto.Verify#update', [`after(crypto.createVerify('sha256'), (it) => it.verify(${KEY}, ''))`, "''"]],
  ['crypto.(Sign#sign|Verify#verify)', "'not a key', ''"],
  ['crypto.CipherGCM#getAuthTag', ''],
  ['crypto.CipherGCM#setAAD', finalised(`createCipheriv${GCM}`, 'final', BYTES)],
  ['crypto.DecipherGCM#setAAD', [`after(crypto.createDecipheriv${GCM}, (it) => it.update(${BYTES}))`, BYTES]],
  ['crypto.DecipherGCM#setAuthTag', BYTES],
  ['crypto.Cipher.*', finalised(CIPHER, 'final', BYTES)],
  ['crypto.Decipher.*', finalised(DECIPHER, 'final', BYTES)],

  ...FILE_OPERATIONS.flatMap(([names, rest]): [string, string][] => [
    [`fs.(${names})Sync|fs/promises.(${names})`, MISSING + rest],
    [`fs.(${names})`, `${NUL}${rest}, ${DONE}`],
  ]),
  ...DESCRIPTOR_OPERATIONS.flatMap(([names, rest]): [string, string][] => [
    [`fs.(${names})Sync`, UNOPENED + rest],
    [`fs.(${names})`, `-1${rest}, ${DONE}`],
    [`fs/promises.FileHandle#(${names.replace(/\bf/g, '')})`, rest.slice(1)],
  ]),
  ['fs/promises.FileHandle#.*', "'utf8'"],
  ['fs.(un)?watchFile', `${NUL}, ${DONE}`],
  ['fs.createReadStream', MISSING, `${MISSING}, { start: -1 }`, "new URL('data:,')"],
  ['fs.createWriteStream', `${MISSING}, { start: -1 }`, "new URL('data:,')"],
  ['fs(/promises)?.watch|fs.realpathSync.native|process.chdir', MISSING],
  ['fs.Dir#.*', ''],
  ['url.fileURLToPath', "'data:,'", "'file:///%'"],
  ['url.urlToHttpOptions', "new URL('ws://%:%@host.invalid')"],
  ['url.(format|parse|resolve)', "'ws://%@host.invalid', ''", "'ws://[', ''"],
  ['querystring.(encode|stringify)', "{ a: '\\ud800' }"],
  ['child_process.exec(File)?Sync', `${MISSING}, { stdio: 'ignore' }`],
  ['child_process.\\w+', NUL],
  ['child_process.ChildProcess#kill', '999'],
  ['process.kill', "process.pid, 'NO_SUCH_SIGNAL'"],
  ['os.[gs]etPriority', '0.5'],

  ['assert.doesNotThrow', '() => assert.fail()'],
  ['assert.doesNotReject', 'async () => assert.fail()'],
  ['assert.(throws|rejects)', 'async () => {}'],
  ['assert.(not.*|ifError)', '1, 1'],
  ['assert.match', "'a', /b/"],
  ['assert.doesNotMatch', "'a', /a/"],
  ['assert.fail', ''],
  ['assert.*', "0, 'a'"],
  ['events.once', `new events.EventEmitter(), 'a', ${ABORTED}`],
  [
    'events.on',
    "after(new events.EventEmitter(), (it) => setImmediate(() => it.emit('error', new Error()))), 'a'",
    `new events.EventEmitter(), 'a', ${ABORTED}`,
  ],
  ['timers/promises.setImmediate', `0, ${ABORTED}`],
  ['timers/promises..*', `0, 0, ${ABORTED}`],
  ['console.(debug|dirxml|error|group|groupCollapsed|info|log|trace|warn)|util.format', MISFORMATTED],
  ['console.assert', `false, ${MISFORMATTED}`],
  ['util.formatWithOptions', `{}, ${MISFORMATTED}`],
  ['Object.create', 'null, { a: { value: 1, get() {} } }'],
  ['util.styleText', "'nonsense', ''"],
  ['stream.Readable.from', '(function* () { throw new Error(); })()'],
  ['stream.Readable.fromWeb', 'after(new ReadableStream(), (it) => it.getReader())'],
  ['stream.Readable#toArray', [DESTROYED, '']],
  ['stream.[A-Z]\\w+', '{ highWaterMark: -1 }'],
  [
    'stream/promises.pipeline',
    `after(new stream.PassThrough(), (it) => setImmediate(() => it.destroy())), new stream.PassThrough()`,
  ],
  ['stream/consumers.json', DESTROYED, "stream.Readable.from(['{'])"],
  ['stream/.*', DESTROYED],
  ['readline(/promises)?.createInterface', `{ input: fs.createReadStream(${MISSING}) }`],
  ['readline.cursorTo', 'new stream.PassThrough(), NaN'],
  ['readline.Interface#question', [CLOSED('readline'), `'', ${DONE}`]],
  ['readline/promises.Interface#question', `'', ${ABORTED}`, [CLOSED('readline_promises'), "''"]],
  [
    'https?.(get|request)',
    `{ ${LOOPBACK}, port: 1, path: 'a b' }`,
    `{ ${LOOPBACK}, port: -1, agent: false }`,
  ],
  ['https?.Agent', '{ maxTotalSockets: -1 }'],
  ['http.createServer', `{ headersTimeout: -1 }, ${DONE}`],
  ['https.createServer', "{ key: 'not a key' }"],
  ['http.validateHeader.*', "'a b', '\\n'"],
  ['(fs.WriteStream|http.OutgoingMessage|net.Socket)#(end|write)', '1'],
  ['http.OutgoingMessage#removeHeader', [SENT, "'a'"]],
  ['http.OutgoingMessage#.*', "'a', '\\n'", [SENT, "'a', 'b'"]],
  ['http.ServerResponse#writeHead', '1', "200, { a: '\\n' }", [SENT, '200']],
  ['(http.ClientRequest|net.Socket)#setTimeout', '-1'],
  [
    'net.(connect|createConnection|Socket#connect)',
    `{ ${LOOPBACK}, port: -1 }`,
    `{ ${LOOPBACK}, port: 1, localAddress: 'a' }`,
  ],
  ['tls..*', `{ ${LOOPBACK}, port: 1, key: 'not a key' }`],
  ['v8.serialize', DONE],
  ['v8.deserialize', BYTES],
  ['vm.Script', "'('"],
  ['process.loadEnvFile', MISSING],
  ['net.Socket', '{ fd: 2 ** 30 }'],
  [
    'net.Server#listen',
    "-1, '127.0.0.1'",
    ["net.createServer().listen(scratch + '/socket').unref()", "scratch + '/other'"],
  ],
  ['dns/promises.lookup', NO_NAME],
  ['dns.lookupService', `'not an address', 1, ${DONE}`],
  ['dns.(Resolver#)?resolve', `${NO_NAME}, 'NONSENSE', ${DONE}`],
  ['dns.(Resolver#)?reverse', `'not an address', ${DONE}`],
  ['dns/promises.(Resolver#)?resolve', NO_NAME, `${NO_NAME}, 'NONSENSE'`],
  ['dns/promises.(Resolver#)?reverse', "'not an address'"],
  ['dns.*[.#]setServers', "['not an address']"],
  ['dns(/promises)?.Resolver', '{ tries: -1 }'],
  ['dns/promises.(Resolver#)?resolve.*', NO_NAME],
  ['worker_threads.Worker', "'not a path'", `'', { eval: true, workerData: ${DONE} }`],
  ['worker_threads.*#postMessage', DONE],
  ['module.createRequire', "'not absolute'"],
  ['require.resolve', MISSING],
  ['util.parseArgs', "{ args: ['--unknown'] }"],
];

/** Keys that are not provoked, each with the reason. */
const EXCUSED: [pattern: string, reason: string][] = [
  ['os.(homedir|hostname|networkInterfaces|userInfo)', 'fails only where the system call does'],
  ['fs.globSync|fs/promises.glob', 'fails only on an I/O error'],
  ['fs/promises.FileHandle#close', 'fails only on an I/O error'],
  ['EventTarget#dispatchEvent', 'fails only inside a listener of the same event'],
  ['FormData', 'takes a form only in a browser'],
  ['process.(cwd|exit)', 'needs a process of its own, as in accessors.test.ts'],
  ['dns/promises.lookupService', "rejects only after asking the system's resolver"],
  ['readline.Interface#(pause|prompt|resume|write)', 'fails only in newer versions of Node'],
];

const matches = (pattern: string, key: string) => new RegExp(`^(${pattern})$`).test(key);

export function provocationsOf(key: string): Provocation[] {
  const [, ...provocations] = BY_PATTERN.find(([pattern]) => matches(pattern, key)) ?? [''];
  return provocations;
}

export const isExcused = (key: string) => EXCUSED.some(([pattern]) => matches(pattern, key));

export const UNUSED_PATTERNS = [...BY_PATTERN, ...EXCUSED]
  .map(([pattern]) => pattern)
  .filter((pattern) => !KEYS.some((key) => matches(pattern, key)));
