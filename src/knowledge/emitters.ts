// The calls that make an emitter which can fail. Its `'error'` event is thrown where nothing listens for it.

import { input, surroundings, type Failure } from './failure.js';

export interface FailingEmitter {
  /** The callee's last name. */
  names: string[];
  /** The call's access path: `pg.Pool()`, `ws.Server().on(connection)`. */
  path: RegExp;
  /** What people call it. */
  noun: string;
  failure: Failure;
  /** Where the emitter is, if it is not the result: the receiver, or this parameter of the last argument. */
  at?: 'receiver' | number;
  /** Its methods that give it back, besides those that all emitters have. */
  chained?: string[];
  /** It cannot fail where the call's text matches. */
  unlessWritten?: RegExp;
  /** It does not live to fail where the function that makes it also calls this method. */
  closedBy?: string;
}

const FILES = String.raw`^(?:fs|fs-extra|graceful-fs)\.`;
const DROPPED = surroundings('Error:ECONNRESET', 'the connection is refused or lost');
const PEER_RESETS = surroundings('Error:ECONNRESET', 'the client resets the connection');
const DATABASE_DROPS = surroundings('Error', 'the database drops an idle connection');
const BAD_FRAME = input('RangeError', 'the client sends a frame that is malformed or too large');

export const FAILING_EMITTERS: FailingEmitter[] = [
  {
    names: ['createReadStream'],
    path: new RegExp(FILES),
    noun: 'stream',
    failure: surroundings('Error:ENOENT', 'the file is missing or cannot be read'),
  },
  {
    names: ['createWriteStream'],
    path: new RegExp(FILES),
    noun: 'stream',
    failure: surroundings('Error', 'the file cannot be created or written'),
  },
  {
    names: ['createGunzip', 'createUnzip', 'createInflate', 'createInflateRaw', 'createBrotliDecompress'],
    path: /^zlib\./,
    noun: 'stream',
    failure: input('Error:Z_DATA_ERROR', 'the data is not validly compressed'),
  },
  {
    names: ['fromWeb'],
    path: /^stream\.Readable\./,
    noun: 'stream',
    failure: surroundings('Error', 'its source fails'),
  },
  {
    names: ['spawn', 'cross-spawn'],
    path: /^(?:child_process\.|cross-spawn)/,
    noun: 'child process',
    failure: surroundings('Error:ENOENT', 'the program cannot be started'),
    // Node itself and the shell are always there.
    unlessWritten:
      /\(\s*(?:process\.(?:execPath|argv\[0\])|['"](?:node|sh|\/bin\/sh|cmd(?:\.exe)?)['"])|\bshell: true/,
  },
  {
    names: ['Worker'],
    path: /^worker_threads\./,
    noun: 'worker',
    failure: surroundings('Error', 'the worker ends with an error'),
  },
  {
    names: ['connect', 'createConnection', 'Socket'],
    path: /^(?:net|tls|http2)\.\w+\(\)$/,
    noun: 'socket',
    failure: DROPPED,
    chained: ['connect'],
  },
  {
    names: ['get', 'request'],
    path: /^(?:https?|electron\.net)\.\w+\(\)$/,
    noun: 'request',
    failure: DROPPED,
  },
  { names: ['createServer', 'Server'], path: /^net\.\w+\(\)$/, at: 0, noun: 'socket', failure: PEER_RESETS },
  {
    names: ['on'],
    path: /^net\.(?:create)?Server\(\).*\.on\(connection\)$/,
    at: 0,
    noun: 'socket',
    failure: PEER_RESETS,
  },
  {
    names: ['on'],
    path: /^https?\.(?:create)?Server\(\).*\.on\((?:upgrade|connect)\)$/,
    at: 1,
    noun: 'socket',
    failure: PEER_RESETS,
  },

  { names: ['WebSocket', 'ws'], path: /^ws(?:\.WebSocket)?\(\)$/, noun: 'WebSocket', failure: DROPPED },
  {
    names: ['on', 'once'],
    path: /^ws\b.*\.on(?:ce)?\(connection\)$/,
    at: 0,
    noun: 'WebSocket',
    failure: BAD_FRAME,
  },
  { names: ['handleUpgrade'], path: /^ws\b/, at: 0, noun: 'WebSocket', failure: BAD_FRAME },
  { names: ['Pool'], path: /^pg\.(?:\w+\.)?Pool\(\)$/, noun: 'pool', failure: DATABASE_DROPS },
  {
    names: ['Client'],
    path: /^pg\.(?:\w+\.)?Client\(\)$/,
    noun: 'client',
    failure: DATABASE_DROPS,
    closedBy: 'end',
  },
  {
    names: ['createConnection'],
    path: /^mysql\.createConnection\(\)$/,
    noun: 'connection',
    failure: DATABASE_DROPS,
    closedBy: 'end',
  },
  // ioredis and mysql2 listen themselves, or only log.
  {
    names: ['createClient', 'createCluster'],
    path: /^(?:redis|@redis\/client)\.\w+\(\)$/,
    noun: 'client',
    failure: surroundings('Error', 'the connection to Redis is lost'),
    chained: ['connect'],
  },
  {
    names: ['connect'],
    path: /^amqplib\.connect\(\)$/,
    noun: 'connection',
    failure: surroundings('Error', 'the broker drops the connection'),
    closedBy: 'close',
  },
  {
    names: ['parse'],
    path: /^csv-parse\.parse\(\)$/,
    noun: 'parser',
    failure: input('Error', 'the text is not valid CSV'),
    unlessWritten: /=>|\bfunction\b/,
  },
  {
    names: ['busboy'],
    path: /^busboy\(\)$/,
    noun: 'parser',
    failure: input('Error', 'the form is malformed or cut short'),
  },
  {
    names: ['checkForUpdates'],
    path: /^electron\b.*\b[aA]utoUpdater\b/,
    at: 'receiver',
    noun: 'updater',
    failure: surroundings('Error', 'the update cannot be fetched'),
  },
];

/** Methods of any emitter or stream that give it back. */
export const CHAINED_METHODS = new Set(
  `on once off addListener prependListener prependOnceListener removeListener setMaxListeners end pause resume ref unref
  setEncoding setKeepAlive setNoDelay setTimeout`.split(/\s+/),
);

/** Methods of a stream that read it to its end, and take its error. */
export const CONSUMING_METHODS = new Set(
  '@asyncIterator compose drop every filter find flatMap forEach iterator map reduce some take toArray'.split(
    ' ',
  ),
);
