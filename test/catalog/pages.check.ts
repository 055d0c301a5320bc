// Opens the pages of `--format html` in Chromium, from a file and offline, as whoever is sent one would.

import { pathToFileURL } from 'node:url';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { auditPage } from '../../src/report/html/audit-page.js';
import { statusPage } from '../../src/report/html/status-page.js';
import { reportOf } from '../support/audit-reports.js';
import { cli, SHOP } from '../support/cli.js';
import { packageOf } from '../support/migration.js';
import { scratchFolder } from '../support/project.js';
import { launchChromium } from './chromium.js';

const SOURCE = { project: 'shop', paths: [], version: '1.0.0' };
const HOSTILE = `"'></title></script><img src=x onerror="window.ran=1"><!--&lt;`;

const browser = await launchChromium();

/** The test fails if the page loads anything, breaks its own policy, or has a script that throws. */
async function open(html: string, options: BrowserContextOptions = {}): Promise<Page> {
  const url = pathToFileURL(`${scratchFolder({ 'page.html': html })}/page.html`).href;
  const page = await browser.newPage({ offline: true, ...options });
  const faults: string[] = [];
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', ({ message }) => faults.push(message));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

function statusOf(text = (plain: string) => plain) {
  const counts = { files: 4, filesDone: 1, functions: 9, complete: 3, pending: 7, waitsFor: [] };
  const directories = ['.', 'src', 'src/db', 'src/app/admin'].map((name) => ({
    directory: text(name),
    ...counts,
  }));
  return { version: 1 as const, directories, next: text('src/db'), skipped: [], notices: [] };
}

const pagesWith = (text?: (plain: string) => string) => {
  const source = { ...SOURCE, project: text?.('shop') ?? 'shop' };
  return Object.entries({
    audit: auditPage(reportOf(20, text), source),
    status: statusPage(statusOf(text), source),
  });
};

test('without scripts, an error of a real project opens to its chain', async () => {
  const timer = "import { query } from './db/store';\nsetInterval(async () => await query(-1), 9);\n";
  const root = packageOf({ ...SHOP, 'src/jobs.ts': timer }, { lib: ['es2022', 'dom'] });
  const page = await open((await cli(root, 'audit', '--format', 'html')).stdout, {
    javaScriptEnabled: false,
  });
  const step = page.getByRole('listitem').filter({ hasText: 'throws DbError' });
  expect(await step.isVisible()).toBe(false);
  await page.locator('article summary', { hasText: 'DbError' }).click();
  expect(await step.innerText()).toContain('src/db/store.ts:4');
  expect(await page.getByRole('searchbox').isVisible()).toBe(false);
});

test('without scripts, a tile leads into a closed section', async () => {
  const page = await open(auditPage(reportOf(200), SOURCE), { javaScriptEnabled: false });
  const entry = page.locator('#handled h3').first();
  expect(await entry.isVisible()).toBe(false);
  await page.getByRole('link', { name: 'Handled' }).click();
  await expect.poll(async () => (await entry.boundingBox())?.y).toBeLessThan(200);
});

test('of 5,000 entries, the cause of a crash is on the first screen, and the filter finds one by its chain', async () => {
  const page = await open(auditPage(reportOf(5000), SOURCE), { viewport: { width: 1280, height: 900 } });
  const first = page.locator('.tasks summary').first();
  expect(await first.textContent()).toContain('crash');
  expect((await first.boundingBox())!.y).toBeLessThan(850);
  await page.getByRole('searchbox').fill('LOAD4998 dberror');
  expect(await page.locator('article:not([hidden]) h3').allTextContents()).toEqual(['GET /items/4998']);
  expect(await page.getByRole('status').innerText()).toBe('1 entry matches.');
  await page.getByRole('searchbox').fill('');
  expect(await page.locator('article:not([hidden])').count()).toBe(5000);
});

test('a directory sums up those under it, and its bar is as long as its progress', async () => {
  const page = await open(statusPage(statusOf(), SOURCE), { javaScriptEnabled: false });
  expect(await page.locator('.name').allInnerTexts()).toEqual([
    '(files here)',
    'src',
    '(files here)',
    'app/admin',
    'db next',
  ]);
  const bar = page.getByRole('img', { name: '3 done, 9 to do' });
  const [whole, done] = [await bar.boundingBox(), await bar.locator('i').first().boundingBox()];
  expect(done!.width / whole!.width).toBeCloseTo(0.25, 1);
});

test.for(pagesWith((plain) => plain + HOSTILE))('%s keeps source text as text', async ([, html]) => {
  const page = await open(html);
  expect(await page.title()).toContain(HOSTILE);
  expect(await page.locator('main').textContent()).toContain(HOSTILE);
  expect(await page.evaluate('[document.images.length, window.ran]')).toEqual([0, undefined]);
});

test.for(pagesWith((plain) => plain + 'x'.repeat(150)))(
  '%s fits a phone, with long names',
  async ([, html]) => {
    const page = await open(html.replaceAll('<details', '<details open'), {
      viewport: { width: 320, height: 20_000 },
    });
    const outside = await page.evaluate(() =>
      [...document.body.querySelectorAll('*')]
        .filter((element) => element.getBoundingClientRect().right > 320)
        .map(({ outerHTML }) => outerHTML.slice(0, 80)),
    );
    expect(outside).toEqual([]);
  },
);

test.for(['light', 'dark'] as const)(
  'in the %s scheme, all text has the contrast of WCAG AA',
  async (colorScheme) => {
    for (const [, html] of pagesWith()) {
      const page = await open(html, { colorScheme });
      const { backdrop, faint } = await page.evaluate(() => {
        const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
        const luminance = (colour: string) => {
          canvas.fillStyle = colour;
          canvas.fillRect(0, 0, 1, 1);
          const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map((byte) =>
            byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
          );
          return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
        };
        const behind = (element: Element): number => {
          const { backgroundColor } = getComputedStyle(element);
          return backgroundColor === 'rgba(0, 0, 0, 0)'
            ? behind(element.parentElement!)
            : luminance(backgroundColor);
        };
        const isFaint = (element: Element) => {
          const both = [luminance(getComputedStyle(element).color) + 0.05, behind(element) + 0.05];
          return Math.max(...both) / Math.min(...both) < 4.5;
        };
        const withText = [...document.body.querySelectorAll('*')].filter(({ textContent }) => textContent);
        return {
          backdrop: behind(document.body),
          faint: withText.filter(isFaint).map(({ outerHTML }) => outerHTML),
        };
      });
      expect(faint).toEqual([]);
      expect(backdrop > 0.5 ? 'light' : 'dark').toBe(colorScheme);
    }
  },
);
