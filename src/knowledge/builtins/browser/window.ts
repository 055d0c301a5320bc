// The window and its services: history, storage, sockets, workers, the clipboard.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import {
  SAFE,
  classes,
  demand,
  members,
  merge,
  rejects,
  runsLater,
  throws,
  unlessConstant,
} from '../../shorthand.js';
import { checkPageUrl } from './shorthand.js';
import { POSTS } from '../node/runtime.js';

export const NAVIGATES: Entry = {
  ...throws(rarely(input('DOMException:SyntaxError', 'the URL is not valid'))),
  ...unlessConstant([0], checkPageUrl),
};
const BY_PERMISSION = rejects(
  surroundings('DOMException:NotAllowedError', 'the browser or the user refuses permission'),
  surroundings('DOMException', 'the clipboard cannot be used'),
);

export const WINDOW: Table = merge(
  members('', {
    [`alert blur cancelIdleCallback close confirm focus getComputedStyle getSelection matchMedia print prompt reportError
      scroll scrollBy scrollTo`]: SAFE,
    requestIdleCallback: runsLater('0'),
    open: NAVIGATES,
    postMessage: throws(misuse('DOMException', 'the message cannot be cloned, or the origin is not valid')),
    dispatchEvent: throws(misuse('DOMException:InvalidStateError', 'the event is already being dispatched')),
  }),
  members('MediaQueryList#', { addListener: runsLater('0'), removeListener: SAFE }),
  members('History#', {
    'back forward go': SAFE,
    // Browsers also refuse a page that calls these too often.
    'pushState replaceState': throws(
      misuse('DOMException:DataCloneError', 'the state cannot be cloned'),
      rarely(
        surroundings('DOMException:SecurityError', 'the URL has another origin, or the calls come too often'),
      ),
    ),
  }),
  members('Location#', { 'reload toString': SAFE, 'assign replace': NAVIGATES }),
  members('Storage#', {
    'clear getItem key removeItem': SAFE,
    setItem: throws(surroundings('DOMException:QuotaExceededError', 'the storage is full')),
  }),
  members('', {
    'Clipboard#read Clipboard#readText Clipboard#write Clipboard#writeText': BY_PERMISSION,
    'Navigator#sendBeacon': throws(misuse('TypeError', 'the URL is not valid')),
    'ServiceWorkerContainer#register': rejects(
      surroundings('DOMException', "the browser refuses the worker's origin or scope"),
      surroundings('TypeError', "the worker's script cannot be loaded"),
    ),
    'Geolocation#getCurrentPosition Geolocation#watchPosition': runsLater('0', '1'),
    'Geolocation#clearWatch': SAFE,
    'Notification.requestPermission': rejects(),
    'IDBFactory#open': throws(
      surroundings('DOMException:SecurityError', "the browser blocks the page's storage"),
      misuse('TypeError', 'the version is not a positive integer'),
    ),
    'Permissions#query': rejects(surroundings('TypeError', 'the browser does not know the permission')),
  }),

  classes('', {
    WebSocket: throws(
      rarely(surroundings('DOMException:SecurityError', 'a secure page may not open an insecure socket')),
      rarely(input('DOMException:SyntaxError', 'the URL is not valid')),
    ),
    EventSource: NAVIGATES,
    Worker: throws(
      misuse('DOMException:SecurityError', 'the script has another origin'),
      misuse('DOMException:SyntaxError', 'the URL is not valid'),
    ),
    'BroadcastChannel FileReader MessageChannel XMLHttpRequest': SAFE,
  }),
  members('WebSocket#', {
    send: throws(surroundings('DOMException:InvalidStateError', 'the socket is still connecting')),
    close: {
      ...throws(
        misuse('DOMException:InvalidAccessError', 'the close code is reserved'),
        misuse('DOMException:SyntaxError', 'the reason is too long'),
      ),
      ...unlessConstant([0, 1], (code: number = 1000, reason: string = '') =>
        demand((code === 1000 || (code >= 3000 && code < 5000)) && Buffer.byteLength(reason) <= 123),
      ),
    },
  }),
  members('', {
    'BroadcastChannel#close EventSource#close MessagePort#close MessagePort#start Worker#terminate': SAFE,
    'MessagePort#postMessage Worker#postMessage': POSTS,
    'BroadcastChannel#postMessage': throws(
      misuse('DOMException:DataCloneError', 'the message cannot be cloned'),
      surroundings('DOMException:InvalidStateError', 'the channel is closed'),
    ),
  }),
  members('FileReader#', {
    abort: SAFE,
    'readAsArrayBuffer readAsDataURL readAsText': throws(
      misuse('DOMException:InvalidStateError', 'the reader is already reading'),
    ),
  }),
  members('XMLHttpRequest#', {
    'abort getAllResponseHeaders getResponseHeader': SAFE,
    'open send setRequestHeader': throws(
      misuse('DOMException', 'the request is not valid, or is in the wrong state'),
    ),
  }),
);
