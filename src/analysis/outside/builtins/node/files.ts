// Node's files, paths and URLs.

import type { Entry, Table } from '../../entry.js';
import { SAFE, STRING, members, merge, rejects, throws } from '../../shorthand.js';

const BY_PATH = `access appendFile chmod chown copyFile cp lchown link lstat lutimes mkdir mkdtemp open opendir
  readdir readFile readlink realpath rename rm rmdir stat statfs symlink truncate unlink utimes writeFile`;
const BY_DESCRIPTOR = 'close fchmod fchown fdatasync fstat fsync ftruncate futimes read readv write writev';

const RESULTS: Record<string, string> = { stat: 'fs.Stats', lstat: 'fs.Stats', fstat: 'fs.Stats' };

/** One entry for each name, which adds the class of the result where it has one. */
function operations(names: string, keyOf: (name: string) => string, entry: Entry, results = RESULTS): Table {
  const entries = names
    .split(/\s+/)
    .map((name) => [keyOf(name), results[name] ? { ...entry, instance: results[name] } : entry]);
  return Object.fromEntries(entries);
}

const FILE_KINDS = 'isBlockDevice isCharacterDevice isDirectory isFIFO isFile isSocket isSymbolicLink';

export const FILES: Table = merge(
  operations(`${BY_PATH} ${BY_DESCRIPTOR}`, (name) => `fs.${name}Sync`, throws('Error')),
  operations(BY_PATH, (name) => `fs/promises.${name}`, rejects('Error'), {
    ...RESULTS,
    open: 'fs/promises.FileHandle',
  }),
  // The callback forms still check their arguments at once: a NUL in a path, a negative descriptor.
  members('fs.', {
    [BY_PATH]: { ...throws('TypeError'), reports: ['Error'] },
    [BY_DESCRIPTOR]: { ...throws('RangeError'), reports: ['Error'] },
    'exists existsSync': SAFE,
    'watchFile unwatchFile': throws('TypeError'),
    'createReadStream createWriteStream': throws('RangeError', 'TypeError'),
    'watch globSync realpathSync.native': throws('Error'),
  }),
  members('fs/promises.', { 'glob watch': { iterationThrows: ['Error'] } }),
  members('fs/promises.FileHandle#', {
    'appendFile chmod chown close datasync read readFile readv stat sync truncate utimes write writeFile writev':
      rejects('Error'),
  }),
  members('fs.Dir#', { 'closeSync readSync': throws('Error') }),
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
