import { describe, expect, test } from 'vitest';
import { testDocExamples } from '../support/doc-examples.js';
import { testFixtures } from '../support/fixtures.js';
import { STAGES, wrap } from './wrap-awaits/support.js';

testFixtures(STAGES);
testDocExamples(STAGES, { 'index.ts': "import './example';" });

describe('skips', () => {
  const PRELUDE = 'export declare const page: any, browser: any, chrome: any, vi: any, db: any;\n';
  const TASK = 'async () => { await fetch("/"); }';
  const reasons = (code: string) => wrap(PRELUDE + code).skipped.map(({ reason }) => reason);

  test.each([
    [`page.evaluate(${TASK});`, '`evaluate`'],
    [`page.$$eval('a', () => [1].map(${TASK}));`, '`$$eval`'],
    [`browser.execute(${TASK});`, '`execute`'],
    [`chrome.scripting.executeScript({ func: ${TASK} });`, '`executeScript`'],
    ['chrome.scripting.executeScript({ async func() { await fetch("/"); } });', '`executeScript`'],
    [`const func = ${TASK}; chrome.scripting.executeScript({ func });`, '`executeScript`'],
    [`const task = ${TASK}; page.evaluate(task);`, '`evaluate`'],
    [`const task = ${TASK}; new Blob([task.toString()]);`, '`toString`'],
    [`const task = ${TASK}; new Blob([\`(\${task})()\`]);`, 'a template'],
    [`const task = ${TASK}; new Blob(['(' + task + ')()']);`, '`+`'],
    [`function inPage(script: () => unknown) { page.evaluate(script); } inPage(${TASK});`, '`inPage`'],
    [`vi.mock('./a', ${TASK});`, '`vi.mock`'],
  ])('%s', (code, cause) => {
    expect(reasons(code)).toEqual([expect.stringContaining(cause)]);
  });

  test('the awaits that have no operand', () => {
    expect(reasons('for await (const row of db) row;\nawait using a = db;\nusing b = db;')).toEqual([
      expect.stringContaining('`for await`'),
      expect.stringContaining('`await using`'),
    ]);
  });

  test('a function that another file sends', () => {
    const { skipped } = wrap({
      'task.ts': `export default ${TASK};`,
      'main.ts': `import job from './task';\n${PRELUDE}page.evaluate(job);`,
    });
    expect(skipped).toMatchObject([{ file: '/project/task.ts' }]);
  });

  test('not an await around such a call, nor a callback that stays here', () => {
    expect(reasons(`await page.evaluate(() => 1, await fetch('/')); db.execute(${TASK});`)).toEqual([]);
  });

  test('not a callback of a built-in method that shares its name with a sender', () => {
    const sender = 'class Locator { map(script: () => unknown) { page.evaluate(script); } }';
    expect(reasons(`${sender} [1].map(${TASK});`)).toEqual([]);
    expect(reasons(`${sender} new Locator().map(${TASK});`)).toHaveLength(1);
  });

  test.each([
    ['main.ts', `const task = ${TASK};`],
    ['main.js', `const task = ${TASK};\nif (typeof module !== 'undefined') module.exports = task;`],
  ])('the classic script %s, and writes no helper', (name, text) => {
    const { files, skipped } = wrap({ [name]: text });
    expect(files).toEqual({ [name]: text });
    expect(skipped).toMatchObject([{ line: 1, reason: expect.stringContaining('classic script') }]);
  });
});

test('new lines end as their neighbours do', () => {
  const { files } = wrap('export async function f() {\r\n  await f();\r\n  return await 1;\r\n}\r\n');
  expect(Object.values(files).join('')).not.toMatch(/(?<!\r)\n/);
});

test('the test has braces in a project where every if has them', () => {
  const { text } = wrap(
    `export async function f(a: boolean) {\n  await f(a);\n${'  if (a) {}\n'.repeat(20)}}\n`,
  );
  expect(text).toContain('  if (fError !== null) {\n    throw fError;\n  }\n');
});

test('a finally block gets no throw statement, unless it is in a function of its own', () => {
  const { text } = wrap(`export async function f(close: () => Promise<number>) {
  try {
  } finally {
    await close();
    const code = await close();
    void (async () => {
      await close();
    });
  }
}
`);
  expect(text).toContain(
    '    unwrap(await awaitable(close()));\n    const code = unwrap(await awaitable(close()));',
  );
  expect(text.split('function f(')[1].match(/throw /g)).toHaveLength(1);
});

test.each([
  ['await Promise.all(db.peers.map(db.add));', '[, peersError]'],
  ['await new Promise(db.start);', '[, promiseError]'],
  ['String(await db.text());', '[text, textError]'],
  ['const page_size = 1;\nawait db.loadPage(page_size);', '[, load_page_error]'],
])('%s gets the names %s', (code, names) => {
  expect(wrap(`export declare const db: any;\n${code}\n`).text).toContain(`const ${names} = await`);
});

test('a result that is named after its key becomes a shorthand property', () => {
  const { text } = wrap('export async function f(p: Promise<number>) {\n  return { size: await p };\n}\n');
  expect(text).toContain('  return { size };');
});

test.each([
  ['await p;', '  await awaitable(p);\n'],
  [
    'return await p;',
    '  const [result, pError] = await awaitable(p);\n  if (pError === null) {\n    return result;\n  }\n',
  ],
])('an empty catch after `%s` leaves no empty if', (statement, body) => {
  const head = 'export async function f(p: Promise<number>) {\n';
  const { text } = wrap(`${head}  try {\n    ${statement}\n  } catch {}\n}\n`, { accept: 'all' });
  expect(text).toContain(`${head}${body}}\n`);
});
