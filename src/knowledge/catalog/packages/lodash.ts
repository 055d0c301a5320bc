// lodash's functions that cannot fail by themselves, and when they run their callbacks.

import type { Entry } from '../../entry.js';
import { misuse } from '../../failure.js';
import {
  GIVES_ANYTHING,
  SAFE,
  STRING,
  demand,
  runs,
  runsLater,
  throws,
  unlessConstant,
  visits,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const MERGES: Entry = { ...GIVES_ANYTHING, copies: ['1...'], accesses: { kind: 'set', object: '0' } };

const NEEDS_NUMBERS = throws(misuse('TypeError', 'a value cannot be turned into a number'));
/** The declarations also take a string for a list. */
const CHANGES_LIST: Entry = {
  ...throws(misuse('TypeError', 'the list cannot be changed')),
  operates: { set: '0' },
  ...unlessConstant([0], (list) => demand(Array.isArray(list))),
};

export const LODASH: CatalogPackage = {
  versions: { lodash: '^4', 'lodash-es': '^4' },
  spellings: [
    [/^\/(?!fp)(\w+)(?:\.js)?$/, '.$1'],
    [/^\.(?:_\.)?LoDashStatic#/, '.'],
    [/^\._\./, '.'],
  ],
  entries: {
    '.': {
      [`castArray ceil chunk clamp compact concat difference drop dropRight flatten flattenDeep floor fromPairs has includes
    inRange indexOf intersection isArray isBoolean isDate isEmpty isError isFinite isFunction isInteger isNaN isNil
    isNull isNumber isObject isObjectLike isPlainObject isRegExp isString isUndefined keys noop now random
    round shuffle size take takeRight union uniq without xor zip zipObject`]: SAFE,
      [`camelCase capitalize deburr escape escapeRegExp kebabCase lowerCase lowerFirst snakeCase startCase toLower toUpper
    trim trimEnd trimStart truncate unescape uniqueId upperCase upperFirst`]: STRING,
      'first head last nth sample': GIVES_ANYTHING,
      'max mean min sum': { ...NEEDS_NUMBERS, safeFor: { index: 0, types: ['plainData'] } },
      toNumber: {
        ...NEEDS_NUMBERS,
        safeFor: { index: 0, types: ['string', 'number', 'boolean', 'nullish'] },
      },
      reverse: CHANGES_LIST,
      remove: { ...CHANGES_LIST, ...visits('1') },
      identity: { returns: ['0'] },
      'clone cloneDeep entries invert toPairs values': { copies: ['0'] },
      'isEqual isMatch': { copies: ['0...'] },
      'get omit pick': { ...GIVES_ANYTHING, accesses: { kind: 'get', object: '0' } },
      set: {
        ...throws(misuse('TypeError', 'a typed array refuses the value')),
        safeFor: { index: 0, types: ['record'] },
        returns: ['0'],
        accesses: { kind: 'set', object: '0' },
      },
      'assign defaults defaultsDeep merge': MERGES,
      mergeWith: { ...MERGES, ...runs('last') },
      [`countBy flatMap groupBy keyBy map mapKeys mapValues meanBy omitBy partition pickBy sumBy times uniqBy uniqWith`]:
        runs('1'),
      'each every filter findIndex findKey forEach forOwn reject some': visits('1'),
      'find findLast maxBy minBy reduce': { ...GIVES_ANYTHING, ...runs('1') },
      'orderBy sortBy': { callbacks: ['1...', '1[]'].map((callee) => ({ callee, when: 'now' })) },
      once: { returns: ['0'] },
      // The first call runs it at once, and those that follow too soon run it from a timer.
      throttle: { ...runsLater('0'), returns: ['0'] },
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
