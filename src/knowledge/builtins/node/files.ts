// Node's files, paths and URLs.

import type { Entry, Failure, Table } from '../../entry.js';
import {
  SAFE,
  STRING,
  members,
  merge,
  rejects,
  reports,
  runsLater,
  throws,
  withCodes,
} from '../../shorthand.js';

const BY_PATH = `access appendFile chmod chown copyFile cp lchown link lstat lutimes mkdir mkdtemp open opendir
  readdir readFile readlink realpath rename rm rmdir stat statfs symlink truncate unlink utimes writeFile`;
const BY_DESCRIPTOR = 'close fchmod fchown fdatasync fstat fsync ftruncate futimes read readv write writev';

const RESULTS: Record<string, string> = { stat: 'fs.Stats', lstat: 'fs.Stats', fstat: 'fs.Stats' };

/** The codes that programs test for. Any operation can have others. */
function failuresOf(name: string): Failure[] {
  if (BY_DESCRIPTOR.split(' ').includes(name)) return ['Error'];
  return withCodes('Error', /^(?:link|mkdir|symlink)$/.test(name) ? 'EEXIST ENOENT' : 'ENOENT');
}

function operations(names: string, keyOf: (name: string) => string, entryOf: (name: string) => Entry): Table {
  return Object.fromEntries(names.split(/\s+/).map((name) => [keyOf(name), entryOf(name)]));
}

const FILE_KINDS = 'isBlockDevice isCharacterDevice isDirectory isFIFO isFile isSocket isSymbolicLink';

export const FILES: Table = merge(
  operations(
    `${BY_PATH} ${BY_DESCRIPTOR}`,
    (name) => `fs.${name}Sync`,
    (name) => ({ throws: failuresOf(name), instance: RESULTS[name] }),
  ),
  operations(
    BY_PATH,
    (name) => `fs/promises.${name}`,
    (name) => ({
      ...rejects(...failuresOf(name)),
      instance: name === 'open' ? 'fs/promises.FileHandle' : RESULTS[name],
    }),
  ),
  // The callback forms still check their arguments at once: a NUL in a path, a negative descriptor.
  operations(
    BY_PATH,
    (name) => `fs.${name}`,
    (name) => ({ ...throws('TypeError'), ...reports(...failuresOf(name)) }),
  ),
  members('fs.', {
    [BY_DESCRIPTOR]: { ...throws('RangeError'), ...reports('Error') },
    existsSync: SAFE,
    exists: runsLater('1'),
    watchFile: { ...throws('TypeError'), ...runsLater('last') },
    unwatchFile: throws('TypeError'),
    createReadStream: {
      ...throws('RangeError', 'TypeError'),
      iterationThrows: failuresOf('open'),
      instance: 'fs.ReadStream',
    },
    createWriteStream: { ...throws('RangeError', 'TypeError'), instance: 'fs.WriteStream' },
    watch: { throws: failuresOf('watch'), ...runsLater('last') },
    'realpathSync.native': { throws: failuresOf('realpath') },
    globSync: throws('Error'),
  }),
  members('fs/promises.', { 'glob watch': { iterationThrows: ['Error'] } }),
  members('fs/promises.FileHandle#', {
    'appendFile chmod chown close datasync read readFile readv stat sync truncate utimes write writeFile writev':
      rejects('Error'),
  }),
  members('fs.Dir#', { 'closeSync readSync': throws('Error') }),
  members('fs.', { 'FSWatcher#close': SAFE }),
  members('fs.Stats#', { [FILE_KINDS]: SAFE }),
  members('fs.Dirent#', { [FILE_KINDS]: SAFE }),

  members('path.', {
    'basename dirname extname format join normalize relative resolve toNamespacedPath': STRING,
    'isAbsolute parse': SAFE,
  }),
  members('url.', {
    'domainToASCII domainToUnicode': STRING,
    urlToHttpOptions: throws('URIError'),
    pathToFileURL: { instance: 'URL' },
    fileURLToPath: { ...STRING, ...throws('TypeError', 'URIError') },
    'format parse resolve': throws('TypeError', 'URIError'),
  }),
  members('querystring.', { 'decode parse unescape': SAFE, 'encode escape stringify': throws('URIError') }),
);
