// Proves the browser's entries of the builtins table in Chromium, on pages that are served from the loopback address.

import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { BROWSER_ACCESSORS } from '../../src/knowledge/builtins/accessors.js';
import { BROWSER } from '../../src/knowledge/builtins/table.js';
import { verdicts } from '../support/inference.js';
import { spelled } from '../support/failures.js';
import {
  EXCUSED,
  hasEffects,
  memberOf,
  needsSandbox,
  PRELUDE,
  provocationsOf,
  useOf,
} from './browser-calls.js';
import { launchChromium } from './chromium.js';

const ENTRIES = { ...BROWSER, ...BROWSER_ACCESSORS };

const FILES: Record<string, [headers: object, body: string]> = {
  '/sandboxed': [{ 'content-type': 'text/html', 'content-security-policy': 'sandbox allow-scripts' }, ''],
  '/image': [
    { 'content-type': 'image/svg+xml' },
    '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  ],
  '/sheet': [{ 'content-type': 'text/css' }, 'a {}'],
};

async function serve(home: string): Promise<string> {
  const server = http.createServer(({ url }, response) => {
    const [headers, body] = FILES[url!] ?? [
      { 'content-type': 'text/html', 'permissions-policy': 'clipboard-write=(), screen-wake-lock=()' },
      home,
    ];
    response.writeHead(200, { ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const foreign = await serve('');
const origin =
  await serve(`<!doctype html><img id="foreignImage" src="${foreign}/image"><link rel="stylesheet" href="${foreign}/sheet">
  <script>onload = () => (window.foreignSheet = document.styleSheets[0])</script>`);

const browser = await launchChromium('--deny-permission-prompts', '--use-fake-ui-for-media-stream=deny');

async function open(path: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(origin + path);
  return page;
}
const [page, sandboxed] = [await open('/'), await open('/sandboxed')];

/** `throws DOMException:SyntaxError`, `rejects TypeError`, or nothing. */
function failureOf(code: string, where = page): Promise<string | undefined> {
  return where.evaluate(`(async () => { ${PRELUDE}
    let channel = 'throws';
    try { const result = (${code}); channel = 'rejects'; await result; }
    catch (error) { return channel + ' ' + (error instanceof DOMException ? 'DOMException:' : '') + error.name; }
  })()`);
}

function declaredBy(key: string): string[] {
  const { throws = [], rejects = [], byState } = ENTRIES[key];
  const thrown = [...throws, ...(byState?.failures ?? [])];
  const all = [
    ...spelled(thrown).map((failure) => `throws ${failure}`),
    ...spelled(rejects).map((failure) => `rejects ${failure}`),
  ];
  // A class that is listed without a name can have any, so its names are examples.
  return [
    ...new Set(all.map((each) => (all.includes(each.split(':')[0]) ? each.split(':')[0] : each))),
  ].sort();
}

const failing = Object.keys(ENTRIES).filter((key) => declaredBy(key).length > 0);
const quiet = Object.keys(BROWSER).filter((key) => !failing.includes(key));

test.for(failing)('%s fails in each way that it lists', async (key) => {
  const declared = declaredBy(key).filter((failure) => !EXCUSED[`${key} ${failure.split(' ')[1]}`]);
  const seen = new Set();
  for (const provocation of provocationsOf(key)) {
    const failure = await failureOf(useOf(key, provocation), needsSandbox(key) ? sandboxed : page);
    seen.add(
      declared.find((each) => each === failure || failure?.startsWith(`${each}:`)) ??
        `${provocation}: ${failure}`,
    );
  }
  expect([...seen].sort()).toEqual(declared);
});

const AWKWARD = ["''", "'a b('", 'NaN', '-1'];

test.for(quiet)('%s exists, and takes awkward values', async (key) => {
  expect(await failureOf(`${memberOf(key)}.bind()`)).toBeUndefined();
  if (hasEffects(key)) return;
  const failures = [];
  for (const value of AWKWARD) failures.push(await failureOf(useOf(key, Array(6).fill(value).join())));
  // A parameter that takes an object refuses all of them alike, as the compiler would.
  expect(failures.filter((failure) => failure && failure !== 'throws TypeError')).toEqual([]);
  expect(new Set(failures).size).toBe(1);
});

test('a use finds its entry through the declarations, and no constant hides a failure', () => {
  const typed = `declare function make<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, members?: object): HTMLElementTagNameMap[Tag];
    declare const attached: typeof make; declare function after<T>(value: T, use: (value: T) => unknown): T;
    declare const foreignSheet: CSSStyleSheet; declare const UNCLONEABLE: () => void;
    declare function shelf(): Promise<Cache>; declare function database(): Promise<IDBDatabase>;
    declare function finished(): Promise<IDBTransaction & { store: IDBObjectStore }>;`;
  const uses = Object.keys(ENTRIES).flatMap((key) => {
    const provocations = failing.includes(key) ? provocationsOf(key) : [''];
    return provocations.map((each) => ({
      key,
      receiver: typeof each === 'string' ? undefined : each[0],
      args: typeof each === 'string' ? each : each[1],
    }));
  });
  const functions = uses.map(({ key, receiver, args }, at) => {
    const object = memberOf(key, receiver)
      .replace(/\.\w+$|\[String.*/, '')
      .replace(/make\('(\w+)'/, (call) => call.toLowerCase());
    const use = useOf(key, [
      `receiver${at}`,
      args.replace(
        /\b(make|document\.createEvent)\('\w+'[^)]*\)|\[new .*\]|new Blob\(\)|'a'\.repeat\(.*\)/g,
        'given',
      ),
    ]);
    return `const receiver${at} = ${object}; async function use${at}(given: any) { ${ENTRIES[key].promise ? 'await' : ''} (${use}); }`;
  });
  const found = verdicts(`${typed}\n${functions.join('\n')}`);
  const wrong = uses.filter(
    ({ key }, at) =>
      found[`use${at}`].includes('incomplete') || (failing.includes(key) && found[`use${at}`] === 'never'),
  );
  expect(wrong.map(({ key, args }) => `${key}(${args})`)).toEqual([]);
});
