// Node's HTTP, sockets and DNS. A connection that fails is an `error` event, which no call throws.

import { validateHeaderName, validateHeaderValue } from 'node:http';
import { RECEIVER, type Entry, type Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import {
  RETURNS_THIS,
  SAFE,
  classes,
  demand,
  demandSize,
  members,
  merge,
  rejects,
  reports,
  runsLater,
  throws,
  unlessConstant,
} from '../../shorthand.js';

export const HEADERS_SENT = misuse('Error:ERR_HTTP_HEADERS_SENT', 'the headers have been sent');
export const BAD_STATUS = misuse('RangeError:ERR_HTTP_INVALID_STATUS_CODE', 'the status code is not valid');

export const checkStatus = (status: number): void =>
  demand(Number.isInteger(status) && status >= 100 && status < 1000);

function checkHeader(name: string, value: string): void {
  validateHeaderName(name);
  validateHeaderValue(name, value);
}

/** No argument shows whether the headers have gone out. */
export const UNLESS_SENT: Entry = {
  byState: { failures: [HEADERS_SENT], unless: { index: RECEIVER, types: [] } },
};
export const SETS_HEADER: Entry = {
  ...throws(rarely(input('TypeError', 'a header has a character that is not allowed'))),
  ...unlessConstant([0, 1], checkHeader),
  ...UNLESS_SENT,
};

const TAKES_DELAY: Entry = {
  ...RETURNS_THIS,
  ...throws(misuse('RangeError', 'the delay is negative')),
  ...unlessConstant([0], demandSize),
  ...runsLater('1'),
};
const CONNECTS: Entry = {
  ...throws(
    misuse('RangeError', 'the port is out of range'),
    rarely(input('TypeError', 'the address or an option is not valid')),
  ),
  ...runsLater('last'),
};

const QUERIES = `lookup lookupService resolve resolve4 resolve6 resolveAny resolveCaa resolveCname resolveMx resolveNaptr
  resolveNs resolvePtr resolveSoa resolveSrv resolveTxt reverse`;
const RESOLVER_QUERIES = QUERIES.replace('lookup lookupService ', '');
const NOT_RESOLVED = [
  surroundings('Error:ENOTFOUND', 'the name is not found'),
  surroundings('Error', 'the lookup fails'),
];

/** An address or a record type is checked at once. */
function queries(prefix: string, names: string, entry: Entry): Table {
  const checks: Table = {
    lookupService: throws(input('TypeError', 'the address is not valid')),
    resolve: throws(misuse('TypeError', 'the record type is not a known one')),
    reverse: entry.promise ? SAFE : throws(input('Error', 'the address is not valid')),
  };
  return Object.fromEntries(names.split(/\s+/).map((name) => [prefix + name, { ...checks[name], ...entry }]));
}

export const NETWORK: Table = merge(
  ...['http.', 'https.'].map((prefix) =>
    merge(
      members(prefix, { 'get request': { ...CONNECTS, instance: 'http.ClientRequest' } }),
      classes(prefix, {
        Agent: {
          ...throws(misuse('RangeError', 'an option is out of range')),
          onlyWith: { index: 0, option: 'maxTotalSockets' },
        },
      }),
    ),
  ),
  members('http.', {
    createServer: {
      ...runsLater('last'),
      ...throws(misuse('RangeError', 'an option is out of range')),
      safeFor: { index: 1, types: ['nullish'] },
      instance: 'http.Server',
    },
    'validateHeaderName validateHeaderValue': throws(
      input('TypeError', 'a header has a character that is not allowed'),
    ),
    'Agent#destroy Server#closeAllConnections Server#closeIdleConnections': SAFE,
    'IncomingMessage#destroy': RETURNS_THIS,
    'ClientRequest#setTimeout': TAKES_DELAY,
  }),
  // A key or certificate is read at once.
  {
    'https.createServer': {
      ...runsLater('last'),
      ...throws(surroundings('Error', 'the key or certificate is not valid')),
      instance: 'http.Server',
    },
  },
  members('http.OutgoingMessage#', {
    'appendHeader setHeader': { ...RETURNS_THIS, ...SETS_HEADER },
    removeHeader: throws(HEADERS_SENT),
    'flushHeaders getHeader getHeaderNames getHeaders hasHeader': SAFE,
  }),
  members('http.ServerResponse#', {
    writeHead: {
      ...RETURNS_THIS,
      ...throws(BAD_STATUS, rarely(input('TypeError', 'a header has a character that is not allowed'))),
      ...unlessConstant([0, 1, 2], (status, headers: object | undefined, more) => {
        checkStatus(status);
        demand(typeof headers !== 'string' && more === undefined);
        for (const [name, value] of Object.entries(headers ?? {})) checkHeader(name, value);
      }),
      throwsByType: { index: 1, errors: { nullish: [BAD_STATUS] } },
      ...UNLESS_SENT,
    },
  }),

  members('net.', {
    'isIP isIPv4 isIPv6': SAFE,
    createServer: { ...runsLater('last'), instance: 'net.Server' },
    'connect createConnection': { ...CONNECTS, instance: 'net.Socket' },
    Socket: {
      ...throws(misuse('Error', 'the descriptor is not a socket')),
      onlyWith: { index: 0, option: 'fd' },
      instance: 'net.Socket',
    },
  }),
  members('tls.', {
    connect: {
      ...runsLater('last'),
      ...throws(misuse('Error', 'the key, certificate or an option is not valid')),
      instance: 'net.Socket',
    },
    createServer: {
      ...runsLater('last'),
      ...throws(surroundings('Error', 'the key or certificate is not valid')),
      instance: 'net.Server',
    },
  }),
  members('net.Server#', {
    address: SAFE,
    'ref unref': RETURNS_THIS,
    close: {
      ...RETURNS_THIS,
      ...reports(misuse('Error:ERR_SERVER_NOT_RUNNING', 'the server is not running')),
    },
    listen: {
      ...RETURNS_THIS,
      ...runsLater('last'),
      ...throws(
        misuse('Error:ERR_SERVER_ALREADY_LISTEN', 'the server is already listening'),
        misuse('RangeError:ERR_SOCKET_BAD_PORT', 'the port is out of range'),
      ),
    },
  }),
  members('net.Socket#', {
    address: SAFE,
    'destroySoon pause ref resume setEncoding setKeepAlive setNoDelay unref': RETURNS_THIS,
    setTimeout: TAKES_DELAY,
    connect: { ...CONNECTS, ...RETURNS_THIS },
  }),

  queries('dns.', QUERIES, reports(...NOT_RESOLVED)),
  queries('dns.Resolver#', RESOLVER_QUERIES, reports(...NOT_RESOLVED)),
  queries('dns/promises.', QUERIES, rejects(...NOT_RESOLVED)),
  queries('dns/promises.Resolver#', RESOLVER_QUERIES, rejects(...NOT_RESOLVED)),
  ...['dns.', 'dns/promises.'].map((prefix) =>
    merge(
      classes(prefix, {
        Resolver: {
          ...throws(misuse('RangeError', 'an option is out of range')),
          safeFor: { index: 0, types: ['nullish'] },
        },
      }),
      members(prefix, {
        'getServers setDefaultResultOrder Resolver#cancel Resolver#getServers': SAFE,
        'setServers Resolver#setServers': throws(input('Error', 'the address is not valid')),
      }),
    ),
  ),
);
