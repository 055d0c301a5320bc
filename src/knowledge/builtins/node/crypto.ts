// Node's `crypto`.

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
  runs,
  throws,
  unlessConstant,
} from '../../shorthand.js';

/** Present in every build of Node, whatever OpenSSL it was linked with. */
const COMMON_DIGEST = /^(md5|sha-?(1|224|256|384|512))$/i;

const FAILS = throws('Error');
const ONCE = throws('Error:ERR_CRYPTO_HASH_FINALIZED');
const TAKES_DIGEST: Entry = { ...FAILS, ...unlessConstant([0], (name) => demand(COMMON_DIGEST.test(name))) };

function checkRange(first: number, second?: number): void {
  [first, second].forEach(demandSize);
  demand(second === undefined ? first > 0 : first < second);
}

export const CRYPTO: Table = merge(
  members('crypto.', {
    'getCiphers getCurves getFips getHashes createSecretKey': SAFE,
    randomUUID: STRING,
    getRandomValues: { ...throws('DOMException'), returns: ['0'] },
    // Given nothing to fill, these two run their callback at once.
    randomBytes: {
      ...runs('1'),
      ...throws('RangeError'),
      ...unlessConstant([0], demandSize),
      reports: ['Error'],
    },
    randomFill: {
      ...throws('RangeError'),
      callbacks: ['1', '2', '3'].map((callee) => ({ callee, when: 'now' })),
      reports: ['Error'],
    },
    randomInt: {
      ...throws('RangeError', 'TypeError'),
      ...unlessConstant([0, 1], checkRange),
      ...reports('Error'),
    },
    randomFillSync: { ...throws('RangeError'), safeFor: { index: 1, types: ['nullish'] } },
    timingSafeEqual: throws('RangeError:ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH'),
    hash: TAKES_DIGEST,
    createHash: { ...TAKES_DIGEST, instance: 'crypto.Hash' },
    createHmac: { ...TAKES_DIGEST, instance: 'crypto.Hmac' },
    createSign: { ...TAKES_DIGEST, instance: 'crypto.Sign' },
    createVerify: { ...TAKES_DIGEST, instance: 'crypto.Verify' },
    createCipheriv: { ...FAILS, instance: 'crypto.Cipheriv' },
    createDecipheriv: { ...FAILS, instance: 'crypto.Decipheriv' },
    [`createECDH createPrivateKey createPublicKey generateKeyPairSync generateKeySync hkdfSync pbkdf2Sync
      privateDecrypt privateEncrypt publicDecrypt publicEncrypt scryptSync`]: FAILS,
    'generateKey generateKeyPair hkdf pbkdf2 scrypt sign verify': { ...FAILS, ...reports('Error') },
  }),
  // These fail once the object has been finalised, which the call does not show.
  members('crypto.Hash#', { update: { ...ONCE, ...RETURNS_THIS }, 'copy digest': ONCE }),
  members('crypto.Hmac#', { update: { ...ONCE, ...RETURNS_THIS }, digest: SAFE }),
  members('crypto.Sign#', { update: { ...FAILS, ...RETURNS_THIS }, sign: FAILS }),
  members('crypto.Verify#', { update: { ...FAILS, ...RETURNS_THIS }, verify: FAILS }),
  // Named as in Node's declarations, which up to version 22 say `Cipher` for `Cipheriv`.
  ...['Cipher', 'Cipheriv', 'Decipher', 'Decipheriv'].map((name) =>
    members(`crypto.${name}#`, { 'final setAutoPadding update': FAILS }),
  ),
  members('crypto.CipherGCM#', { 'getAuthTag setAAD': FAILS }),
  members('crypto.DecipherGCM#', { 'setAAD setAuthTag': FAILS }),
);
