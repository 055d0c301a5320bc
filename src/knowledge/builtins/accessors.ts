// The platform's getters and setters that can throw. A setter's entry takes the assigned value as its argument.
// `*` stands for a computed key.

import type { Entry, Table } from '../entry.js';
import { demand, demandSize, members, merge, throws, unlessConstant } from '../shorthand.js';
import { raises, raisesUnless } from './browser/shorthand.js';
import { NAVIGATES } from './browser/window.js';
import { BAD_STATUS, checkStatus } from './node/network.js';
import { EXIT_CODE } from './node/processes.js';

/** A browser that blocks the page's storage, or a sandboxed frame, refuses even to hand it over. */
const BLOCKED = raises('SecurityError');

function takesNumber(failures: string[], isValid: (value: number) => boolean): Entry {
  return {
    ...throws(...failures),
    ...unlessConstant([0], (value) => demand(Number.isFinite(value) && isValid(value))),
  };
}

export const BROWSER_ACCESSORS: Table = merge(
  members('get ', {
    'localStorage sessionStorage WindowLocalStorage#localStorage WindowSessionStorage#sessionStorage':
      BLOCKED,
    'Document#cookie CSSStyleSheet#cssRules': BLOCKED,
    'IDBRequest#result XMLHttpRequest#responseText XMLHttpRequest#responseXML': raises('InvalidStateError'),
  }),
  members('set ', {
    'Document#cookie': BLOCKED,
    'Location#href location': NAVIGATES,
    // A key with a dash before a small letter names no attribute.
    'DOMStringMap#*': throws('DOMException'),
    'Location#protocol': raisesUnless('SyntaxError', /^https?:?$/),
    'Element#outerHTML HTMLElement#outerText': raises('NoModificationAllowedError'),
    'ElementContentEditable#contentEditable': raisesUnless(
      'SyntaxError',
      /^(?:true|false|inherit|plaintext-only)$/,
    ),
    'HTMLInputElement#maxLength HTMLInputElement#minLength HTMLTextAreaElement#maxLength HTMLTextAreaElement#minLength':
      raisesUnless('IndexSizeError', /^\d{1,9}$/),
    'HTMLInputElement#selectionEnd HTMLInputElement#selectionStart HTMLInputElement#valueAsDate HTMLInputElement#valueAsNumber':
      raises('InvalidStateError'),
    // These refuse `NaN`, as from `done / total` with nothing to do.
    [`Animation#currentTime Animation#playbackRate AudioBufferSourceNode#loopEnd AudioBufferSourceNode#loopStart
      AudioParam#value HTMLMediaElement#currentTime HTMLMediaElement#defaultPlaybackRate HTMLMeterElement#max
      HTMLMeterElement#min HTMLMeterElement#value HTMLProgressElement#max HTMLProgressElement#value
      OffscreenCanvas#height OffscreenCanvas#width SpeechSynthesisUtterance#pitch SpeechSynthesisUtterance#rate
      SpeechSynthesisUtterance#volume`]: takesNumber(['TypeError'], (value) => value >= 0),
    'AnalyserNode#fftSize': takesNumber(['DOMException'], (size) => size >= 32 && 32768 % size === 0),
    'AnalyserNode#smoothingTimeConstant': takesNumber(
      ['DOMException', 'TypeError'],
      (share) => share >= 0 && share <= 1,
    ),
    'HTMLMediaElement#volume': takesNumber(
      ['DOMException', 'TypeError'],
      (volume) => volume >= 0 && volume <= 1,
    ),
    'HTMLMediaElement#playbackRate': takesNumber(
      ['DOMException', 'TypeError'],
      (rate) => rate >= 0.25 && rate <= 4,
    ),
    'XMLHttpRequest#responseType XMLHttpRequest#withCredentials': raises('InvalidStateError'),
  }),
);

export const ACCESSORS: Table = merge(
  BROWSER_ACCESSORS,
  members('set ', {
    'URL#href': { ...throws('TypeError:ERR_INVALID_URL'), ...unlessConstant([0], (url) => new URL(url)) },
    'Array#length': {
      ...throws('RangeError'),
      ...unlessConstant([0], demandSize),
      safeFor: { index: 0, types: ['size'] },
    },
    'process.exitCode': EXIT_CODE,
    // Node raises these when the headers go out, but this is the line that can cause it.
    'http.ServerResponse#statusCode': {
      ...throws(BAD_STATUS),
      ...unlessConstant([0], checkStatus),
    },
    'http.ServerResponse#statusMessage': {
      ...throws('TypeError:ERR_INVALID_CHAR'),
      ...unlessConstant([0], (text) => demand(!/[^ -~]/.test(text))),
    },
  }),
);

/** On an untyped object these are too likely the platform's to be called safe. */
export const UNMISTAKABLE_ACCESSORS: ReadonlySet<string> = new Set([
  'get localStorage',
  'get sessionStorage',
  'get cssRules',
  'set href',
  'set outerHTML',
]);
