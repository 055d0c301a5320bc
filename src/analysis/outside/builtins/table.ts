// The builtins table: what the functions of ECMAScript, the Web and Node throw.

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
import { PROCESSES } from './node/processes.js';
import { UTILITIES } from './node/utilities.js';
import { merge } from '../shorthand.js';
import { HTTP } from './web/http.js';
import { INTL } from './web/intl.js';
import { PLATFORM } from './web/platform.js';

const ECMASCRIPT = [CORE, ARRAYS, COLLECTIONS, ITERATION, NUMBERS, TEXT];
const WEB = [HTTP, INTL, PLATFORM];
const NODE = [BUFFER, CRYPTO, FILES, PROCESSES, UTILITIES];

export const BUILTINS: Table = merge(...ECMASCRIPT, ...WEB, ...NODE);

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
