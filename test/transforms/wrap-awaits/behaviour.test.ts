import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Texts } from '../../support/transform.js';
import { load, wrap } from './support.js';

/** While `step` is pending it changes everything that can change, so a read that moves shows in the log. */
const STATEMENTS = [
  'log(await step())',
  'log(count, await step())',
  'log(await step(), await step(), count)',
  'log(log(count), await step())',
  'changing(await step())',
  'box.log(await step())',
  'count += await step()',
  'count = count + (await step())',
  'box.value = await step()',
  'fixed.inner.value = await step()',
  'fixed[count] = await step()',
  'log({ count, b: await step() })',
  'log([...list, await step()])',
  'log(`${list}${await step()}`)',
  'log(count > 3 && (await step()), count > 3 ? await step() : 0)',
  'missing?.(await step())',
  'fixed.first ??= await step()',
  ';[box.value, count] = await Promise.all([step(), step()])',
  'await step(await step())',
  'await step(await Promise.all([1].map(async () => { const inner = await step(); return inner })))',
  'if (count % 2) await step()\nelse if (await step()) log("else")',
  'for (let i = 0; (await step()) && i < 2; i++) log(i)',
  'outer: for (const each of await Promise.all([step()])) { await step(each); continue outer }',
  'switch (await step()) { case await step(): log("same"); default: await step() }',
  'try { await step() } catch (error) { log(error); await step() } finally { await step() }',
  '{ const result = await step()\n;(await Promise.resolve(log))(result) }',
  '{ const { a = await step(), b } = await Promise.resolve({ b: count } as any); log(a, b) }',
];

const program = (statements: string[]) => `export async function main(failAt: number, log: any) {
  let count = 0, calls = 0, changing = log, box: any = { log }
  const list: number[] = [], fixed: any = { inner: {} }, boxes = [box, fixed.inner], missing: any = undefined
  function step(value?: unknown): Promise<number> {
    const call = ++calls
    log('step', call, value)
    return new Promise((resolve, reject) => setImmediate(() => {
      list.push(count++)
      changing = () => log('changed')
      boxes.push(box = { log: changing }, fixed.inner = {})
      if (call === failAt) reject(call % 2 ? undefined : call)
      else resolve(call)
    }))
  }
  try {
    ${statements.join('\n    ')}
  } finally {
    log(count, fixed, boxes)
  }
}
declare function setImmediate(callback: () => void): void
`;

async function observe(files: Texts, failAt: number) {
  const log: string[] = [];
  await load(files, 'main').main!(failAt, (...values: unknown[]) => log.push(JSON.stringify(values))).catch(
    (error) => log.push(`rejected ${error}`),
  );
  return log;
}

test('every kind of statement does what it did', async () => {
  const before = { 'main.ts': program(STATEMENTS) };
  const { files, skipped } = wrap(before);
  expect(skipped).toEqual([]);
  for (let failAt = 0; failAt < 45; failAt += 2) {
    expect(await observe(files, failAt)).toEqual(await observe(before, failAt));
  }
});

test('any subset of the changes compiles and does the same, and so does the rest in a later run', async () => {
  const statements = fc.shuffledSubarray(STATEMENTS, { minLength: 5 });
  const property = fc.asyncProperty(
    statements,
    fc.infiniteStream(fc.boolean()),
    fc.nat(12),
    async (chosen, coin, failAt) => {
      const before = { 'main.ts': program(chosen) };
      const some = wrap(before, { accept: () => coin.next().value });
      const expected = await observe(before, failAt);
      expect(await observe(some.files, failAt)).toEqual(expected);
      expect(await observe(wrap(some.files).files, failAt)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 12 });
});
