// Node's files, paths and URLs.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, surroundings, type Failure } from '../../failure.js';
import { SAFE, STRING, members, merge, rejects, reports, runsLater, throws } from '../../shorthand.js';

const BY_PATH = `access appendFile chmod chown copyFile cp lchown link lstat lutimes mkdir mkdtemp open opendir
  readdir readFile readlink realpath rename rm rmdir stat statfs symlink truncate unlink utimes writeFile`;
const BY_DESCRIPTOR = 'close fchmod fchown fdatasync fstat fsync ftruncate futimes read readv write writev';

const RESULTS: Record<string, string> = { stat: 'fs.Stats', lstat: 'fs.Stats', fstat: 'fs.Stats' };

/** What cannot be done, where the operation's name does not say "read" or "write". */
const OBSTACLES: [RegExp, string][] = [
  [/^(?:readdir|opendir)$/, 'the folder cannot be read'],
  [/^read/, 'the file cannot be read'],
  [/^(?:write|append|copy|cp|f?truncate|f(?:data)?sync)/, 'the file cannot be written'],
  [/^mkd/, 'the folder cannot be made'],
  [/^(?:rm|unlink)/, 'the path cannot be removed'],
  [/^rename$/, 'the path cannot be moved'],
  [/link$/, 'the link cannot be made'],
];

/** The codes that programs test for. Any operation can have others. */
function failuresOf(name: string): Failure[] {
  const obstacle = OBSTACLES.find(([names]) => names.test(name))?.[1] ?? 'the path cannot be accessed';
  const other = surroundings('Error', obstacle);
  if (BY_DESCRIPTOR.split(' ').includes(name)) return [other];
  const creates = /^(?:appendFile|mkdir|mkdtemp|symlink|writeFile)$/.test(name);
  const missing = surroundings('Error:ENOENT', `the ${creates ? 'parent folder' : 'path'} does not exist`);
  const taken = surroundings('Error:EEXIST', 'the path already exists');
  return /^(?:link|mkdir|symlink)$/.test(name) ? [taken, missing, other] : [missing, other];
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
    (name) => ({
      ...throws(misuse('TypeError', 'the path holds a null byte')),
      ...reports(...failuresOf(name)),
    }),
  ),
  members('fs.', {
    [BY_DESCRIPTOR]: {
      ...throws(misuse('RangeError', 'the descriptor or a position is out of range')),
      ...reports(surroundings('Error', 'the file cannot be read or written')),
    },
    existsSync: SAFE,
    exists: runsLater('1'),
    watchFile: { ...throws(misuse('TypeError', 'the path holds a null byte')), ...runsLater('last') },
    unwatchFile: throws(misuse('TypeError', 'the path holds a null byte')),
    createReadStream: {
      ...throws(
        misuse('RangeError', 'a position is out of range'),
        misuse('TypeError', 'the path holds a null byte'),
      ),
      iterationThrows: failuresOf('open'),
      instance: 'fs.ReadStream',
    },
    createWriteStream: {
      ...throws(
        misuse('RangeError', 'a position is out of range'),
        misuse('TypeError', 'the path holds a null byte'),
      ),
      instance: 'fs.WriteStream',
    },
    watch: { throws: failuresOf('watch'), ...runsLater('last') },
    'realpathSync.native': { throws: failuresOf('realpath') },
    globSync: throws(surroundings('Error', 'the folder cannot be read')),
  }),
  members('fs/promises.', {
    'glob watch': { iterationThrows: [surroundings('Error', 'the folder cannot be read')] },
  }),
  members('fs/promises.FileHandle#', {
    'appendFile chmod chown close datasync read readFile readv stat sync truncate utimes write writeFile writev':
      rejects(surroundings('Error', 'the file cannot be read or written')),
  }),
  members('fs.Dir#', { 'closeSync readSync': throws(surroundings('Error', 'the folder cannot be read')) }),
  members('fs.', { 'FSWatcher#close': SAFE }),
  members('fs.Stats#', { [FILE_KINDS]: SAFE }),
  members('fs.Dirent#', { [FILE_KINDS]: SAFE }),

  members('path.', {
    'basename dirname extname format join normalize relative resolve toNamespacedPath': STRING,
    'isAbsolute parse': SAFE,
  }),
  members('url.', {
    'domainToASCII domainToUnicode': STRING,
    urlToHttpOptions: throws(rarely(input('URIError', 'the URL has a malformed escape'))),
    pathToFileURL: { instance: 'URL' },
    fileURLToPath: {
      ...STRING,
      ...throws(
        misuse('TypeError', 'the URL is not a file URL'),
        rarely(input('URIError', 'the URL has a malformed escape')),
      ),
    },
    'format parse resolve': throws(
      rarely(input('TypeError', 'the URL is not valid')),
      rarely(input('URIError', 'the URL has a malformed escape')),
    ),
  }),
  members('querystring.', {
    'decode parse': { gives: 'dictionary' },
    unescape: SAFE,
    'encode escape stringify': throws(misuse('URIError', 'the text holds a lone surrogate')),
  }),
);
