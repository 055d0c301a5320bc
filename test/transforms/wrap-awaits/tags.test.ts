import { expect, test } from 'vitest';
import { AuditedAnalysis } from '../../../src/migration/audited-analysis.js';
import { DEFAULT_OPTIONS } from '../../../src/config/options.js';
import { addThrows, removeStaleThrows } from '../../../transforms/add-throws/transform.js';
import { findMissingTags } from '../../../transforms/add-throws/facts/comparison.js';
import { snapshotOf } from '../../support/project.js';
import { runTransform, type Texts } from '../../support/transform.js';
import { wrap } from './support.js';

const CODE = `
class NetError extends Error {}
class DbError extends Error {}
async function net() { throw new NetError(); }
async function db() { throw new DbError(); }
async function calm() { return 1; }
async function task() { return net; }
async function make() { return new DbError(); }
async function bound() { const value = await net(); return value; }
async function bare() { await net(); await db(); }
async function inline(flag) { return flag && (await db()); }
async function quiet() { const one = await calm(); return one && (await calm()); }
async function absorbed() { try { await net(); } catch {} }
async function filtered() {
  try { await net(); await db(); } catch (error) { if (!(error instanceof NetError)) throw error; }
}
async function wrapper(run) { const value = await run(); return value; }
async function inlineWrapper(run) { return run && (await run()); }
async function throughWrapper() { await wrapper(db); }
async function throughInlineWrapper() { return await inlineWrapper(net); }
async function parameter(pending) { await pending; }
async function callsResult() { const run = await task(); await run(); }
async function callsInlineResult(flag) { return flag && (await task())(); }
async function throwsResult() { const made = await make(); throw made; }
async function combined() { const [a, b] = await Promise.all([net(), db()]); return [a, b]; }
async function stored() { const pending = net(); await calm(); await pending; }
async function unknown() { await globalThis.mystery(); }
async function primitive() { await Promise.reject('text'); }
`;

function observe(files: Texts) {
  const snapshot = snapshotOf(files);
  const analysis = new AuditedAnalysis(snapshot, DEFAULT_OPTIONS);
  const main = snapshot.sources.find(({ fileName }) => fileName.includes('main'))!;
  const tags = analysis
    .reportsIn(main)
    .filter(({ name }) => !/^(?:awaitable|unwrap)$/.test(name))
    .map(
      (report) =>
        `${report.name}: ${JSON.stringify(findMissingTags(report, { analysis, snapshot, options: DEFAULT_OPTIONS })?.missing)}`,
    );
  const findings = analysis.findingsIn(snapshot.sources).map(({ rule }) => rule);
  return { tags, findings };
}

const PROJECTS = [
  { 'main.ts': `${CODE}export {};` },
  { 'main.js': `${CODE}module.exports = {};` },
] as Texts[];

test.each(PROJECTS)('wrapping leaves every tag and finding as it was (%#)', (files) => {
  expect(observe(wrap(files).files)).toEqual(observe(files));
});

test.each([{}, { 'index.ts': "import './main';" }])('the helper gets no tags (%#)', (others) => {
  const { changes } = runTransform([removeStaleThrows, addThrows], wrap({ ...PROJECTS[0], ...others }).files);
  expect(changes.length).toBeGreaterThan(10);
  expect(changes.filter(({ anchor }) => /^(?:awaitable|unwrap) /.test(anchor))).toEqual([]);
});
