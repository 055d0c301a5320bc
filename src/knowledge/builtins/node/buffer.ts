// Node's buffers and compression.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import {
  RETURNS_THIS,
  SAFE,
  STRING,
  demand,
  demandSize,
  members,
  merge,
  reports,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const BUFFER_RESULT: Entry = { instance: 'Buffer' };
const OUT_OF_RANGE = throws(misuse('RangeError', 'a size, an offset or a value is out of range'));
const ALLOCATES: Entry = {
  ...BUFFER_RESULT,
  ...OUT_OF_RANGE,
  ...unlessConstant([0], demandSize),
  safeFor: { index: 0, types: ['size'] },
};
const CHECKS_SECOND: Entry = { ...OUT_OF_RANGE, safeFor: { index: 1, types: ['nullish', 'string'] } };

const WIDE_TYPES =
  'Int UInt Uint Int16 UInt16 Uint16 Int32 UInt32 Uint32 BigInt64 BigUInt64 BigUint64 Float Double';
const NUMBER_TYPES = `Int8 UInt8 Uint8 ${WIDE_TYPES.replace(/\S+/g, '$&BE $&LE')}`;

const COMPRESSIONS = 'brotliCompress deflate deflateRaw gzip';
const DECOMPRESSIONS = 'brotliDecompress gunzip inflate inflateRaw unzip';
const CORRUPT = input('Error', 'the data is corrupt, or is not compressed that way');
// With two arguments, the second is the callback and there are no options.
const CALLS_BACK: Entry = { ...OUT_OF_RANGE, safeFor: { index: 2, types: ['nullish'] } };
const CHECKS_OPTIONS: Entry = { ...OUT_OF_RANGE, safeFor: { index: 1, types: ['nullish'] } };

export const BUFFER: Table = merge(
  members('Buffer.', {
    'byteLength compare isBuffer isEncoding': SAFE,
    of: BUFFER_RESULT,
    'from concat': { ...BUFFER_RESULT, ...CHECKS_SECOND },
    'allocUnsafe allocUnsafeSlow': ALLOCATES,
    alloc: {
      ...BUFFER_RESULT,
      ...throws(
        misuse('RangeError', 'a size, an offset or a value is out of range'),
        misuse('TypeError', 'the fill value is empty'),
      ),
      ...unlessConstant([0, 1], (size, fill) => [size, fill].forEach(demandSize)),
      throwsByType: {
        index: 1,
        errors: {
          nullish: [misuse('RangeError', 'a size, an offset or a value is out of range')],
          number: [misuse('RangeError', 'a size, an offset or a value is out of range')],
        },
      },
    },
    copyBytesFrom: { ...BUFFER_RESULT, ...OUT_OF_RANGE },
  }),
  members('Buffer#', {
    'equals includes indexOf lastIndexOf toJSON': SAFE,
    toString: STRING,
    'slice subarray': BUFFER_RESULT,
    'compare write': CHECKS_SECOND,
    copy: { ...OUT_OF_RANGE, ...unlessConstant([1, 2, 3], (...offsets) => demand(!offsets.some(Boolean))) },
    fill: {
      ...RETURNS_THIS,
      ...throws(
        misuse('RangeError', 'a size, an offset or a value is out of range'),
        misuse('TypeError', 'the fill value is empty'),
      ),
      ...unlessConstant([0, 1, 2], (value, start, end) =>
        demand(typeof value === 'number' && !start && !end),
      ),
    },
    'swap16 swap32 swap64': { ...RETURNS_THIS, ...OUT_OF_RANGE },
  }),
  members('Buffer#read', { [NUMBER_TYPES]: OUT_OF_RANGE }),
  members('Buffer#write', { [NUMBER_TYPES]: OUT_OF_RANGE }),
  members('buffer.', {
    'isAscii isUtf8': SAFE,
    transcode: throws(input('Error', 'the text cannot be converted to that encoding')),
  }),
  members('string_decoder.StringDecoder', { '#end #write': STRING }),
  { 'string_decoder.StringDecoder': { instance: 'string_decoder.StringDecoder' } },

  members('zlib.', {
    [COMPRESSIONS.replace(/\S+/g, '$&Sync')]: { ...BUFFER_RESULT, ...CHECKS_OPTIONS },
    [DECOMPRESSIONS.replace(/\S+/g, '$&Sync')]: { ...BUFFER_RESULT, ...throws(CORRUPT) },
    [COMPRESSIONS]: { ...CALLS_BACK, ...reports(rarely(surroundings('Error', 'the output is too large'))) },
    [DECOMPRESSIONS]: { ...CALLS_BACK, ...reports(CORRUPT) },
    [`createBrotliCompress createBrotliDecompress createDeflate createDeflateRaw createGunzip createGzip
      createInflate createInflateRaw createUnzip`]: {
      ...OUT_OF_RANGE,
      safeFor: { index: 0, types: ['nullish'] },
    },
  }),
);
