// lodash's functions that cannot fail by themselves, and when they run their callbacks.

import type { Entry } from '../../entry.js';
import { GIVES_ANYTHING, SAFE, STRING, runs, runsLater, visits } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const MERGES: Entry = { ...GIVES_ANYTHING, copies: ['1...'], accesses: { kind: 'set', object: '0' } };

export const LODASH: CatalogPackage = {
  versions: { lodash: '^4.17', 'lodash-es': '^4' },
  spellings: [
    [/^\/(?!fp)(\w+)(?:\.js)?$/, '.$1'],
    [/^\.(?:_\.)?LoDashStatic#/, '.'],
    [/^\._\./, '.'],
  ],
  entries: {
    '.': {
      [`castArray ceil chunk clamp compact concat difference drop dropRight flatten flattenDeep floor fromPairs has includes
    inRange indexOf intersection isArray isBoolean isDate isEmpty isError isFinite isFunction isInteger isNaN isNil
    isNull isNumber isObject isObjectLike isPlainObject isRegExp isString isUndefined keys max mean min noop now random
    reverse round shuffle size sum take takeRight toNumber union uniq without xor zip zipObject`]: SAFE,
      [`camelCase capitalize deburr escape escapeRegExp kebabCase lowerCase lowerFirst snakeCase startCase toLower toUpper
    trim trimEnd trimStart truncate unescape uniqueId upperCase upperFirst`]: STRING,
      'first head last nth sample': GIVES_ANYTHING,
      identity: { returns: ['0'] },
      'clone cloneDeep entries invert toPairs values': { copies: ['0'] },
      'isEqual isMatch': { copies: ['0...'] },
      'get omit pick': { ...GIVES_ANYTHING, accesses: { kind: 'get', object: '0' } },
      set: { returns: ['0'], accesses: { kind: 'set', object: '0' } },
      'assign defaults defaultsDeep merge': MERGES,
      mergeWith: { ...MERGES, ...runs('last') },
      [`countBy flatMap groupBy keyBy map mapKeys mapValues meanBy omitBy partition pickBy sumBy times uniqBy uniqWith`]:
        runs('1'),
      'each every filter findIndex findKey forEach forOwn reject remove some': visits('1'),
      'find findLast maxBy minBy reduce': { ...GIVES_ANYTHING, ...runs('1') },
      'orderBy sortBy': { callbacks: ['1...', '1[]'].map((callee) => ({ callee, when: 'now' })) },
      'once throttle': { returns: ['0'] },
      // The second function makes the keys.
      memoize: { returns: ['0', '1'] },
      debounce: {
        ...runsLater('0'),
        returnsFunction: { ...GIVES_ANYTHING, open: 'throws', hookedBy: ['leading', 'maxWait'] },
      },
    },
    'DebouncedFunc#': { cancel: SAFE },
  },
};
