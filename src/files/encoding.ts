import { isUtf8 } from 'node:buffer';
import { chardet, iconv } from './lazy-packages.js';

/** A file's text, without a BOM, and the way back to its bytes. `encode(text)` gives exactly the bytes that were read. */
export interface Decoded {
  text: string;
  encode(text: string): Buffer;
  /** The code page, where it had to be guessed. */
  guessed?: string;
}

interface UnicodeForm {
  bom: Buffer;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const UTF_8: UnicodeForm = {
  bom: Buffer.of(0xef, 0xbb, 0xbf),
  decode: (bytes) => bytes.toString(),
  encode: (text) => Buffer.from(text),
};
const UTF_16_LE: UnicodeForm = {
  bom: Buffer.of(0xff, 0xfe),
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};
const UTF_16_BE: UnicodeForm = {
  bom: Buffer.of(0xfe, 0xff),
  decode: (bytes) => Buffer.from(bytes).swap16().toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
};

/** Undefined where the bytes are not text, or could not be written back as they came. */
export function decode(bytes: Buffer, legacyEncoding?: string): Decoded | undefined {
  const marked = [UTF_8, UTF_16_LE, UTF_16_BE].find(({ bom }) => bom.equals(bytes.subarray(0, bom.length)));
  const bom = marked?.bom ?? Buffer.alloc(0);
  const body = bytes.subarray(bom.length);
  const form = marked ?? unmarkedUtf16(body) ?? UTF_8;
  if (form !== UTF_8 && body.length % 2 === 1) return undefined;
  const decoded =
    form !== UTF_8 || isUtf8(body)
      ? { text: form.decode(body), encode: form.encode }
      : ((legacyEncoding ? undefined : decodeDamagedUtf8(body)) ?? decodeLegacy(body, legacyEncoding));
  // UTF-32 and binary files leave runs of NUL.
  if (!decoded || decoded.text.slice(0, 16).includes('\0')) return undefined;
  return marked ? { ...decoded, encode: (text) => Buffer.concat([bom, decoded.encode(text)]) } : decoded;
}

/** Code starts with ASCII, so without a BOM, UTF-16 shows as a NUL in every other byte. */
function unmarkedUtf16([first, second, third, fourth]: Buffer): UnicodeForm | undefined {
  if (first && !second && third && fourth === 0) return UTF_16_LE;
  if (!first && second && !third && fourth) return UTF_16_BE;
  return undefined;
}

/**
 * UTF-8 with a few bytes from an editor that used a code page. Each stray byte is read as a lone surrogate,
 * which no valid text holds, and so is written back as it was.
 */
function decodeDamagedUtf8(bytes: Buffer): Decoded | undefined {
  let [valid, stray] = [0, 0];
  const text = bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const runBytes = Buffer.from(run, 'latin1');
    if (isUtf8(runBytes)) {
      valid += run.length;
      return runBytes.toString();
    }
    stray += run.length;
    return [...runBytes].map((byte) => String.fromCharCode(0xdc00 + byte)).join('');
  });
  const encodePart = (part: string, index: number): Buffer =>
    index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - 0xdc00);
  const encode = (changed: string): Buffer =>
    Buffer.concat(changed.split(/([\udc80-\udcff])/u).map(encodePart));
  return valid > stray ? { text, encode } : undefined;
}

function decodeLegacy(bytes: Buffer, chosen?: string): Decoded | undefined {
  // Latin-1 has a character for every byte, so it always survives the round trip.
  for (const page of chosen ? [chosen] : [...likelyCodePages(bytes), 'windows-1252', 'latin1']) {
    const text = iconv().decode(bytes, page);
    if (text.includes('\ufffd') || !iconv().encode(text, page).equals(bytes)) continue;
    const encode = (changed: string): Buffer => iconv().encode(escapeForeign(changed, page), page);
    return { text, encode, guessed: chosen ? undefined : page };
  }
  return undefined;
}

/** Western text has single accents among ASCII letters, which is too little for a detector to go on. */
function likelyCodePages(bytes: Buffer): string[] {
  const raw = bytes.toString('latin1');
  if (!/[\x80-\xff]{3}|(?:[\x81-\x9f][\x40-\xfc]){2}/.test(raw)) return [];
  const words = raw.match(/(?:[\x80-\xff][\x40-\x7e ]?)+/g) ?? [];
  // Its confidence in a multi-byte page grows with the length of the sample.
  const sample = words.join(' ').padEnd(4096, ` ${words.join(' ')}`);
  return chardet()
    .analyse(Buffer.from(sample, 'latin1'))
    .map(({ name }) => name as string)
    .filter((name) => !name.startsWith('UTF') && iconv().encodingExists(name));
}

/** New text may quote another file. An escape means the same in a string or a name, and is legible in a comment. */
function escapeForeign(text: string, page: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    if (iconv().decode(iconv().encode(character, page), page) === character) return character;
    const hex = character.codePointAt(0)!.toString(16);
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
  });
}
