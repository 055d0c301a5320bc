// The window and its services: history, storage, sockets, workers, the clipboard.

import type { Entry, Table } from '../../entry.js';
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
  withCodes,
} from '../../shorthand.js';
import { checkPageUrl, raises } from './shorthand.js';
import { POSTS } from '../node/runtime.js';

export const NAVIGATES: Entry = { ...raises('SyntaxError'), ...unlessConstant([0], checkPageUrl) };
const BY_PERMISSION = rejects(...withCodes('DOMException', 'NotAllowedError'));

export const WINDOW: Table = merge(
  members('', {
    [`alert blur cancelIdleCallback close confirm focus getComputedStyle getSelection matchMedia print prompt reportError
      scroll scrollBy scrollTo`]: SAFE,
    requestIdleCallback: runsLater('0'),
    open: NAVIGATES,
    postMessage: throws('DOMException'),
    dispatchEvent: raises('InvalidStateError'),
  }),
  members('MediaQueryList#', { addListener: runsLater('0'), removeListener: SAFE }),
  members('History#', {
    'back forward go': SAFE,
    // Browsers also refuse a page that calls these too often.
    'pushState replaceState': raises('DataCloneError SecurityError'),
  }),
  members('Location#', { 'reload toString': SAFE, 'assign replace': NAVIGATES }),
  members('Storage#', { 'clear getItem key removeItem': SAFE, setItem: raises('QuotaExceededError') }),
  members('', {
    'Clipboard#read Clipboard#readText Clipboard#write Clipboard#writeText': BY_PERMISSION,
    'Navigator#sendBeacon': throws('TypeError'),
    'ServiceWorkerContainer#register': rejects('DOMException', 'TypeError'),
    'Geolocation#getCurrentPosition Geolocation#watchPosition': runsLater('0', '1'),
    'Geolocation#clearWatch': SAFE,
    'Notification.requestPermission': rejects(),
    'IDBFactory#open': throws('DOMException:SecurityError', 'TypeError'),
    'Permissions#query': rejects('TypeError'),
  }),

  classes('', {
    WebSocket: raises('SecurityError SyntaxError'),
    EventSource: NAVIGATES,
    Worker: raises('SecurityError SyntaxError'),
    'BroadcastChannel FileReader MessageChannel XMLHttpRequest': SAFE,
  }),
  members('WebSocket#', {
    send: raises('InvalidStateError'),
    close: {
      ...raises('InvalidAccessError SyntaxError'),
      ...unlessConstant([0, 1], (code: number = 1000, reason: string = '') =>
        demand((code === 1000 || (code >= 3000 && code < 5000)) && Buffer.byteLength(reason) <= 123),
      ),
    },
  }),
  members('', {
    'BroadcastChannel#close EventSource#close MessagePort#close MessagePort#start Worker#terminate': SAFE,
    'MessagePort#postMessage Worker#postMessage': POSTS,
    'BroadcastChannel#postMessage': raises('DataCloneError InvalidStateError'),
  }),
  members('FileReader#', {
    abort: SAFE,
    'readAsArrayBuffer readAsDataURL readAsText': raises('InvalidStateError'),
  }),
  members('XMLHttpRequest#', {
    'abort getAllResponseHeaders getResponseHeader': SAFE,
    'open send setRequestHeader': throws('DOMException'),
  }),
);
