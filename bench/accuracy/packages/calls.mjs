// Calls that fail on their input, one for each package: [import, expression over `input`, input].
export const CALLS = {
  toml: ["import TOML from '@iarna/toml';", 'TOML.parse(input)', 'a = = 1'],
  xml: ["import { XMLParser } from 'fast-xml-parser';", 'new XMLParser().parse(input, true)', '<a><b></a>'],
  mustache: ["import Mustache from 'mustache';", 'Mustache.render(input, {})', '{{#open}}'],
  liquid: ["import { Liquid } from 'liquidjs';", 'new Liquid().parseAndRender(input)', '{% nothing %}'],
  inflate: ["import pako from 'pako';", 'pako.inflate(new TextEncoder().encode(input))', 'not deflated'],
  mediaType: ["import contentType from 'content-type';", 'contentType.parse(input)', 'text'],
  base58: ["import bs58 from 'bs58';", 'bs58.decode(input)', '0OIl'],
  cron: ["import { Cron } from 'croner';", 'new Cron(input)', '61 * * * *'],
  query: ["import jmespath from 'jmespath';", 'jmespath.search({}, input)', 'a.['],
  colour: ["import chroma from 'chroma-js';", 'chroma(input)', 'blurple'],
  runtype: ["import * as rt from 'runtypes';", 'rt.Number.check(input)', 'one'],
  typebox: [
    "import { Type } from '@sinclair/typebox'; import { Value } from '@sinclair/typebox/value';",
    'Value.Parse(Type.Number(), input)',
    'one',
  ],
  script: ["import esprima from 'esprima';", 'esprima.parseScript(input)', 'let let'],
  cookie: [
    "import { CookieJar } from 'tough-cookie';",
    "new CookieJar().setCookie(input, 'https://example.com/')",
    'a=1; Domain=example.org',
  ],
  date: ["import { LocalDate } from '@js-joda/core';", 'LocalDate.parse(input)', '2024-13-01'],
  unpack: ["import { decode } from '@msgpack/msgpack';", 'decode(Uint8Array.of(Number(input)))', '193'],
  lock: [
    "import { Mutex, tryAcquire } from 'async-mutex';",
    '{ const mutex = new Mutex(); void mutex.acquire(input.length); return tryAcquire(mutex).acquire(); }',
    '',
  ],
  token: ["import { jwtDecode } from 'jwt-decode';", 'jwtDecode(input)', 'no dots'],
  store: [
    "import { legacy_createStore } from 'redux';",
    'legacy_createStore(() => 0).dispatch(JSON.parse(input))',
    '{}',
  ],
  archive: ["import AdmZip from 'adm-zip';", 'new AdmZip(Buffer.from(input)).getEntries()', 'not an archive'],
};
