// The builtins table: what the functions of ECMAScript, the Web and Node throw.

import { DOM } from './browser/dom.js';
import { MEDIA } from './browser/media.js';
import { SERVICES } from './browser/services.js';
import { WINDOW } from './browser/window.js';
import { ARRAYS } from './ecmascript/arrays.js';
import { COLLECTIONS } from './ecmascript/collections.js';
import { CORE } from './ecmascript/core.js';
import { ITERATION } from './ecmascript/iteration.js';
import { NUMBERS } from './ecmascript/numbers.js';
import { TEXT } from './ecmascript/text.js';
import type { Table } from '../entry.js';
import { BUFFER } from './node/buffer.js';
import { CRYPTO } from './node/crypto.js';
import { FILES } from './node/files.js';
import { NETWORK } from './node/network.js';
import { PROCESSES } from './node/processes.js';
import { RUNTIME } from './node/runtime.js';
import { STREAMS } from './node/streams.js';
import { UTILITIES } from './node/utilities.js';
import { merge } from '../shorthand.js';
import { HTTP } from './web/http.js';
import { INTL } from './web/intl.js';
import { PLATFORM } from './web/platform.js';
import { WEB_STREAMS } from './web/streams.js';

const ECMASCRIPT = [CORE, ARRAYS, COLLECTIONS, ITERATION, NUMBERS, TEXT];
const WEB = [HTTP, INTL, PLATFORM, WEB_STREAMS];
const NODE = [BUFFER, CRYPTO, FILES, NETWORK, PROCESSES, RUNTIME, STREAMS, UTILITIES];

/** What only a browser has. */
export const BROWSER: Table = merge(DOM, MEDIA, SERVICES, WINDOW);
export const BUILTINS: Table = merge(...ECMASCRIPT, ...WEB, ...NODE, BROWSER);

/** The error classes of the platform, each with its parent. */
export const BUILTIN_ERRORS: Record<string, string | undefined> = {
  Error: undefined,
  AggregateError: 'Error',
  AssertionError: 'Error',
  DOMException: 'Error',
  EvalError: 'Error',
  RangeError: 'Error',
  ReferenceError: 'Error',
  SuppressedError: 'Error',
  SyntaxError: 'Error',
  TypeError: 'Error',
  URIError: 'Error',
};
