// Node's `crypto`.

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
  runs,
  throws,
  unlessConstant,
} from '../../shorthand.js';

/** Present in every build of Node, whatever OpenSSL it was linked with. */
const COMMON_DIGEST = /^(md5|sha-?(1|224|256|384|512))$/i;

const BAD_PARAMETERS = misuse('Error', 'the algorithm, a parameter or the order of calls is wrong');
const BAD_KEY = input('Error', 'the key is not valid, or does not fit the data');
const FAILS = throws(BAD_PARAMETERS);
const ONCE = throws(misuse('Error:ERR_CRYPTO_HASH_FINALIZED', 'the hash has been finalised'));
const TAKES_DIGEST: Entry = { ...FAILS, ...unlessConstant([0], (name) => demand(COMMON_DIGEST.test(name))) };

function checkRange(first: number, second?: number): void {
  [first, second].forEach(demandSize);
  demand(second === undefined ? first > 0 : first < second);
}

export const CRYPTO: Table = merge(
  members('crypto.', {
    'getCiphers getCurves getFips getHashes createSecretKey': SAFE,
    randomUUID: STRING,
    getRandomValues: {
      ...throws(misuse('DOMException', 'the array is too long, or holds no integers')),
      returns: ['0'],
    },
    // Given nothing to fill, these two run their callback at once.
    randomBytes: {
      ...runs('1'),
      ...throws(misuse('RangeError', 'a size or an offset is out of range')),
      ...unlessConstant([0], demandSize),
      reports: [rarely(surroundings('Error', 'the system has no randomness to give'))],
    },
    randomFill: {
      ...throws(misuse('RangeError', 'a size or an offset is out of range')),
      callbacks: ['1', '2', '3'].map((callee) => ({ callee, when: 'now' })),
      reports: [rarely(surroundings('Error', 'the system has no randomness to give'))],
    },
    randomInt: {
      ...throws(
        misuse('RangeError', 'the range is empty or too wide'),
        misuse('TypeError', 'a bound is not an integer'),
      ),
      ...unlessConstant([0, 1], checkRange),
      ...reports(rarely(surroundings('Error', 'the system has no randomness to give'))),
    },
    randomFillSync: {
      ...throws(misuse('RangeError', 'a size or an offset is out of range')),
      safeFor: { index: 1, types: ['nullish'] },
    },
    timingSafeEqual: throws(
      input('RangeError:ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH', 'the two values differ in length'),
    ),
    hash: TAKES_DIGEST,
    createHash: { ...TAKES_DIGEST, instance: 'crypto.Hash' },
    createHmac: { ...TAKES_DIGEST, instance: 'crypto.Hmac' },
    createSign: { ...TAKES_DIGEST, instance: 'crypto.Sign' },
    createVerify: { ...TAKES_DIGEST, instance: 'crypto.Verify' },
    createCipheriv: { ...FAILS, instance: 'crypto.Cipheriv' },
    createDecipheriv: {
      ...throws(input('Error', 'the key or the initialisation vector has the wrong length')),
      instance: 'crypto.Decipheriv',
    },
    'createECDH generateKeyPairSync generateKeySync hkdfSync pbkdf2Sync scryptSync': FAILS,
    'createPrivateKey createPublicKey privateDecrypt privateEncrypt publicDecrypt publicEncrypt':
      throws(BAD_KEY),
    'generateKey generateKeyPair hkdf pbkdf2 scrypt': { ...FAILS, ...reports(BAD_PARAMETERS) },
    'sign verify': { ...throws(BAD_KEY), ...reports(BAD_KEY) },
  }),
  // These fail once the object has been finalised, which the call does not show.
  members('crypto.Hash#', { update: { ...ONCE, ...RETURNS_THIS }, 'copy digest': ONCE }),
  members('crypto.Hmac#', { update: { ...ONCE, ...RETURNS_THIS }, digest: SAFE }),
  members('crypto.Sign#', { update: { ...FAILS, ...RETURNS_THIS }, sign: throws(BAD_KEY) }),
  members('crypto.Verify#', { update: { ...FAILS, ...RETURNS_THIS }, verify: throws(BAD_KEY) }),
  // Named as in Node's declarations, which up to version 22 say `Cipher` for `Cipheriv`.
  ...['Cipher', 'Cipheriv', 'Decipher', 'Decipheriv'].map((name) =>
    members(`crypto.${name}#`, {
      'setAutoPadding update': FAILS,
      final: name.startsWith('De')
        ? throws(input('Error', 'the data is corrupt, or the key is wrong'))
        : FAILS,
    }),
  ),
  members('crypto.CipherGCM#', { 'getAuthTag setAAD': FAILS }),
  members('crypto.DecipherGCM#', {
    setAAD: FAILS,
    setAuthTag: throws(input('Error', 'the authentication tag has the wrong length')),
  }),
);
