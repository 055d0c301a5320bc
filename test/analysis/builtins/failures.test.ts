import { describe, expect, it } from 'vitest';
import { merge } from '../../../src/knowledge/shorthand.js';
import { BUILTINS, BUILTIN_ERRORS } from '../../../src/knowledge/builtins/table.js';
import { spelled } from '../../support/failures.js';
import { scratchFolder } from '../../support/project.js';
import { KEYS, NEWER_OR_BROWSER, callOf, evaluator, exists, failureOf, matchOf } from './calls.js';
import { UNUSED_PATTERNS, isExcused, provocationsOf } from './provocations.js';

const CHANNELS = ['throws', 'rejects', 'iterationThrows'] as const;

function failuresOn(key: string, channel: (typeof CHANNELS)[number]): string[] {
  const entry = BUILTINS[key];
  const isMain = channel === (entry.promise ? 'rejects' : 'throws');
  return spelled([...(entry[channel] ?? []), ...((isMain && entry.byState?.failures) || [])]);
}

const declaredBy = (key: string) =>
  CHANNELS.flatMap((channel) => failuresOn(key, channel).map((failure) => `${channel} ${failure}`));

/** A class that is listed without a code can have any, so its codes are examples. */
const withoutExamples = (declared: string[]) =>
  [
    ...new Set(declared.map((each) => (declared.includes(each.split(':')[0]) ? each.split(':')[0] : each))),
  ].sort();

describe('the table', () => {
  it('names only functions that exist', async () => {
    const evaluate = evaluator(scratchFolder({ file: 'text' }));
    const missing = [];
    for (const key of KEYS) if (!(await exists(key, evaluate))) missing.push(key);
    expect(missing.filter((key) => !NEWER_OR_BROWSER.test(key))).toEqual([]);
  });

  it('names only errors whose class it knows', () => {
    const named = KEYS.flatMap(declaredBy).map((declared) => declared.split(/[ :]/)[1]);
    expect(named.filter((name) => !(name in BUILTIN_ERRORS))).toEqual([]);
  });

  it('refuses a key that is listed twice', () => {
    expect(() => merge({ a: {} }, { a: {} })).toThrow('lists a twice');
  });

  it('has no provocation for a key that it lacks', () => {
    expect(UNUSED_PATTERNS).toEqual([]);
  });
});

describe('an entry that can fail', () => {
  const failing = KEYS.filter((key) => declaredBy(key).length > 0 && !isExcused(key));

  it.for(failing)('%s fails in each way that it lists', async (key, { skip }) => {
    const evaluate = evaluator(scratchFolder({ file: 'text' }));
    expect(provocationsOf(key)).not.toEqual([]);
    if (!(await exists(key, evaluate))) skip();

    const declared = declaredBy(key);
    const seen = new Set();
    for (const provocation of provocationsOf(key)) {
      const [receiver, args] = typeof provocation === 'string' ? [undefined, provocation] : provocation;
      const call = callOf(key, args, receiver);
      const failure = await failureOf(call, evaluate, 'iterationThrows' in BUILTINS[key]);
      const match = failure && matchOf(failure.error, failuresOn(key, failure.channel));
      const found = `${failure?.channel} ${match}`;
      const wanted = withoutExamples(declared);
      seen.add(
        !match ? `${call} gave ${failure?.error}` : wanted.includes(found) ? found : found.split(':')[0],
      );
    }
    expect([...seen].sort()).toEqual(withoutExamples(declared));
  });
});

describe('an example of a code', () => {
  it.for([
    ['fs.readFileSync', "scratch + '/missing'", 'Error:ENOENT'],
    ['fs/promises.mkdir', 'scratch', 'Error:EEXIST'],
    ['child_process.execFileSync', "scratch + '/missing'", 'Error:ENOENT'],
    ['fetch', "'data:,', { signal: AbortSignal.abort() }", 'DOMException:AbortError'],
    ['require.resolve', "scratch + '/missing'", 'Error:MODULE_NOT_FOUND'],
    ['stream/promises.finished', 'new stream.PassThrough().destroy()', 'Error:ERR_STREAM_PREMATURE_CLOSE'],
  ])('%s(%s) is %s', async ([key, args, expected]) => {
    const failure = await failureOf(callOf(key, args), evaluator(scratchFolder()));
    expect(matchOf(failure?.error, failuresOn(key, failure!.channel))).toBe(expected);
  });
});
