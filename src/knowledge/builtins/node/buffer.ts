// Node's buffers and compression.

import type { Entry, Table } from '../../entry.js';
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
const OUT_OF_RANGE = throws('RangeError');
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
const CHECKS_OPTIONS: Entry = { ...OUT_OF_RANGE, safeFor: { index: 1, types: ['nullish'] } };

export const BUFFER: Table = merge(
  members('Buffer.', {
    'byteLength compare isBuffer isEncoding': SAFE,
    of: BUFFER_RESULT,
    'from concat': { ...BUFFER_RESULT, ...CHECKS_SECOND },
    'allocUnsafe allocUnsafeSlow': ALLOCATES,
    alloc: {
      ...BUFFER_RESULT,
      ...throws('RangeError', 'TypeError'),
      ...unlessConstant([0, 1], (size, fill) => [size, fill].forEach(demandSize)),
      throwsByType: { index: 1, errors: { nullish: ['RangeError'], number: ['RangeError'] } },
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
      ...throws('RangeError', 'TypeError'),
      ...unlessConstant([0, 1, 2], (value, start, end) =>
        demand(typeof value === 'number' && !start && !end),
      ),
    },
    'swap16 swap32 swap64': { ...RETURNS_THIS, ...OUT_OF_RANGE },
  }),
  members('Buffer#read', { [NUMBER_TYPES]: OUT_OF_RANGE }),
  members('Buffer#write', { [NUMBER_TYPES]: OUT_OF_RANGE }),
  members('buffer.', { 'isAscii isUtf8': SAFE, transcode: throws('Error') }),
  members('string_decoder.StringDecoder', { '#end #write': STRING }),
  { 'string_decoder.StringDecoder': { instance: 'string_decoder.StringDecoder' } },

  members('zlib.', {
    [COMPRESSIONS.replace(/\S+/g, '$&Sync')]: { ...BUFFER_RESULT, ...CHECKS_OPTIONS },
    [DECOMPRESSIONS.replace(/\S+/g, '$&Sync')]: { ...BUFFER_RESULT, ...throws('Error') },
    [`${COMPRESSIONS} ${DECOMPRESSIONS}`]: {
      ...OUT_OF_RANGE,
      // With two arguments, the second is the callback and there are no options.
      safeFor: { index: 2, types: ['nullish'] },
      ...reports('Error'),
    },
    [`createBrotliCompress createBrotliDecompress createDeflate createDeflateRaw createGunzip createGzip
      createInflate createInflateRaw createUnzip`]: {
      ...OUT_OF_RANGE,
      safeFor: { index: 0, types: ['nullish'] },
    },
  }),
);
