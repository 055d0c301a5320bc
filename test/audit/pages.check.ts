// Pages on real frameworks in Chromium. The audit must say `crash` of exactly those whose error is uncaught.

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { compile } from 'svelte/compiler';
import { expect, onTestFinished, test } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { REPOSITORY, scratchFolder } from '../support/project.js';

const FAIL = "const fail = () => { console.log('provoked'); return JSON.parse(location.href); };";
const REACT = `import { Component, useEffect } from 'react'; import { createRoot } from 'react-dom/client'; ${FAIL}
  const render = (element) => createRoot(document.body.firstChild).render(element);`;
const EFFECT = 'function Page() { useEffect(() => { fail(); }); return <button>Go</button>; }';
const vue = (script: string, setUp = '') => ({
  'Page.vue': `<script setup>${FAIL} ${script}</script><template><button @click="go">Go</button></template>`,
  'main.jsx': `import { createApp } from 'vue'; import Page from './Page.vue'; const app = createApp(Page); ${setUp} app.mount('div');`,
});
const worker = (listener: string) => ({
  'work.js': `${FAIL} self.onmessage = () => fail(); export {};`,
  'main.jsx': `const worker = new Worker('./work.js', { type: 'module' }); ${listener} worker.postMessage(1);`,
});

const PAGES: [name: string, files: Record<string, string>, outcome: string][] = [
  [
    'a React handler',
    { 'main.jsx': `${REACT} render(<button onClick={() => fail()}>Go</button>);` },
    'crash',
  ],
  ['a React effect', { 'main.jsx': `${REACT} ${EFFECT} render(<Page />);` }, 'crash'],
  [
    'a React effect in a boundary',
    {
      'main.jsx': `${REACT} ${EFFECT} class Boundary extends Component { static getDerivedStateFromError = () => ({});
        render() { return this.state ? null : this.props.children; } } render(<Boundary><Page /></Boundary>);`,
    },
    'handled',
  ],
  [
    "React Router's loader",
    {
      'main.jsx': `${REACT} import { createMemoryRouter, RouterProvider } from 'react-router';
        render(<RouterProvider router={createMemoryRouter([{ path: '/', element: null, loader: async () => fail() }])} />);`,
    },
    'framework',
  ],
  ['a Vue handler', vue('const go = async () => fail();'), 'framework'],
  [
    'a Vue hook',
    vue("import { onMounted } from 'vue'; onMounted(() => fail()); const go = null;"),
    'framework',
  ],
  [
    "a Vue handler under the app's",
    vue('const go = () => fail();', 'app.config.errorHandler = () => {};'),
    'handled',
  ],
  [
    'a promise that a Vue handler drops',
    vue('const later = async () => fail(); const go = () => { later(); };'),
    'crash',
  ],
  [
    'a Svelte handler',
    {
      'Page.svelte': `<script>${FAIL} const go = () => fail();</script><button onclick={go}>Go</button>`,
      'main.jsx':
        "import { mount } from 'svelte'; import Page from './Page.svelte'; mount(Page, { target: document.body });",
    },
    'crash',
  ],
  ['a worker', worker(''), 'crash'],
  ['a worker whose parent listens', worker('worker.onerror = (event) => event.preventDefault();'), 'handled'],
];

function bundle(folder: string): string {
  for (const name of fs.readdirSync(folder).filter((each) => /\.(?:vue|svelte)$/.test(each))) {
    const text = fs.readFileSync(path.join(folder, name), 'utf8');
    const code = name.endsWith('.vue')
      ? compileScript(parse(text).descriptor, { id: 'a', inlineTemplate: true }).content
      : compile(text, {}).js.code;
    fs.writeFileSync(path.join(folder, name), code);
  }
  return buildSync({
    entryPoints: [path.join(folder, 'main.jsx')],
    loader: { '.vue': 'js', '.svelte': 'js' },
    define: { 'process.env.NODE_ENV': '"production"' },
    ...{ bundle: true, write: false, jsx: 'automatic', logLevel: 'error' },
  }).outputFiles[0].text;
}

test.for(PAGES)('%s', async ([, files, outcome]) => {
  const folder = scratchFolder({ 'package.json': { type: 'module' }, ...files });
  fs.symlinkSync(path.join(__dirname, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  const command = [
    path.join(REPOSITORY, 'bin/throws-migrate.js'),
    'audit',
    '--no-read-dependencies',
    '--format',
    'json',
  ];
  const { entries } = JSON.parse(execFileSync(process.execPath, command, { cwd: folder, encoding: 'utf8' }));
  const said = entries.flatMap(({ errors }) =>
    errors.filter(({ error }) => error === 'SyntaxError').map((error) => error.outcome),
  );
  expect(said).toEqual([outcome]);

  const scripts = { '/main.js': bundle(folder), '/work.js': files['work.js'] };
  const server = http.createServer(({ url }, response) => {
    response.setHeader('content-type', url! in scripts ? 'text/javascript' : 'text/html');
    response.end(scripts[url!] ?? '<body><div></div><script src="/main.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addInitScript(
    "for (const type of ['error', 'unhandledrejection']) addEventListener(type, () => (window.uncaught = true));",
  );
  const provoked = page.waitForEvent('console', (message) => message.text() === 'provoked');
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  await Promise.race([provoked, page.click('button').catch(() => {})]);
  await provoked;
  await page.waitForTimeout(500);
  expect(await page.evaluate('window.uncaught ?? false')).toBe(outcome === 'crash');
});
