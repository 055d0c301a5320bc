// The platform's getters and setters that can throw. A setter's entry takes the assigned value as its argument.
// `*` stands for a computed key.

import type { Entry, Table } from '../entry.js';
import { input, misuse, rarely, surroundings, type Failure } from '../failure.js';
import { demand, demandSize, members, merge, throws, unlessConstant } from '../shorthand.js';
import { throwsUnless } from './browser/shorthand.js';
import { NAVIGATES } from './browser/window.js';
import { BAD_STATUS, checkStatus } from './node/network.js';
import { EXIT_CODE } from './node/processes.js';

/** A browser that blocks the page's storage, or a sandboxed frame, refuses even to hand it over. */
const BLOCKED = throws(
  rarely(surroundings('DOMException:SecurityError', 'the browser blocks storage or access')),
);

function takesNumber(failures: Failure[], isValid: (value: number) => boolean): Entry {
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
    'IDBRequest#result XMLHttpRequest#responseText XMLHttpRequest#responseXML': throws(
      misuse('DOMException:InvalidStateError', 'the result is not ready, or is of another type'),
    ),
  }),
  members('set ', {
    'Document#cookie': BLOCKED,
    'Location#href location': NAVIGATES,
    // A key with a dash before a small letter names no attribute.
    'DOMStringMap#*': throws(misuse('DOMException', 'the key has a dash before a small letter')),
    'Location#protocol': throwsUnless(
      [misuse('DOMException:SyntaxError', 'the scheme is not valid')],
      /^https?:?$/,
    ),
    'Element#outerHTML HTMLElement#outerText': throws(
      misuse('DOMException:NoModificationAllowedError', 'the element has no parent that can be changed'),
    ),
    'ElementContentEditable#contentEditable': throwsUnless(
      [misuse('DOMException:SyntaxError', 'the value is not one of the keywords')],
      /^(?:true|false|inherit|plaintext-only)$/,
    ),
    'HTMLInputElement#maxLength HTMLInputElement#minLength HTMLTextAreaElement#maxLength HTMLTextAreaElement#minLength':
      throwsUnless(
        [misuse('DOMException:IndexSizeError', 'the length is negative, or conflicts with the other limit')],
        /^\d{1,9}$/,
      ),
    'HTMLInputElement#selectionEnd HTMLInputElement#selectionStart HTMLInputElement#valueAsDate HTMLInputElement#valueAsNumber':
      throws(misuse('DOMException:InvalidStateError', "the input's type has no such value")),
    // These refuse `NaN`, as from `done / total` with nothing to do.
    [`Animation#currentTime Animation#playbackRate AudioBufferSourceNode#loopEnd AudioBufferSourceNode#loopStart
      AudioParam#value HTMLMediaElement#currentTime HTMLMediaElement#defaultPlaybackRate HTMLMeterElement#max
      HTMLMeterElement#min HTMLMeterElement#value HTMLProgressElement#max HTMLProgressElement#value
      OffscreenCanvas#height OffscreenCanvas#width SpeechSynthesisUtterance#pitch SpeechSynthesisUtterance#rate
      SpeechSynthesisUtterance#volume`]: takesNumber(
      [rarely(input('TypeError', 'the number is not finite'))],
      (value) => value >= 0,
    ),
    'AnalyserNode#fftSize': takesNumber(
      [rarely(input('DOMException', 'the number is out of range'))],
      (size) => size >= 32 && 32768 % size === 0,
    ),
    'AnalyserNode#smoothingTimeConstant': takesNumber(
      [
        rarely(input('DOMException', 'the number is out of range')),
        rarely(input('TypeError', 'the number is not finite')),
      ],
      (share) => share >= 0 && share <= 1,
    ),
    'HTMLMediaElement#volume': takesNumber(
      [
        rarely(input('DOMException', 'the number is out of range')),
        rarely(input('TypeError', 'the number is not finite')),
      ],
      (volume) => volume >= 0 && volume <= 1,
    ),
    'HTMLMediaElement#playbackRate': takesNumber(
      [
        rarely(input('DOMException', 'the number is out of range')),
        rarely(input('TypeError', 'the number is not finite')),
      ],
      (rate) => rate >= 0.25 && rate <= 4,
    ),
    'XMLHttpRequest#responseType XMLHttpRequest#withCredentials': throws(
      misuse('DOMException:InvalidStateError', 'the request has been sent'),
    ),
  }),
);

export const ACCESSORS: Table = merge(
  BROWSER_ACCESSORS,
  members('set ', {
    'URL#href': {
      ...throws(input('TypeError:ERR_INVALID_URL', 'the text is not a valid URL')),
      ...unlessConstant([0], (url) => new URL(url)),
    },
    'Array#length': {
      ...throws(misuse('RangeError', 'the length is not a valid one')),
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
      ...throws(
        input('TypeError:ERR_INVALID_CHAR', 'the status message has a character that is not allowed'),
      ),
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
