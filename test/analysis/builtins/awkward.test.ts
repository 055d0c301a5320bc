import { expect, it } from 'vitest';
import { BUILTINS } from '../../../src/knowledge/builtins/table.js';
import { spelled } from '../../support/failures.js';
import { scratchFolder } from '../../support/project.js';
import { CALLBACK } from '../../support/awkward-values.js';
import { awkwardCalls } from './awkward-calls.js';
import { KEYS, evaluator, exists, failureOf, matchOf } from './calls.js';

/** Arbitrary arguments would reach the disk, the network or this process, or leave something waiting. */
const HAS_EFFECTS =
  /^(fs|child_process|process\.(chdir|kill|exit|emitWarning|std|loadEnv)|dns|tls|vm|https?\.(get|request|ClientRequest)|net\.(connect|createConnection|Socket|Server#listen)|readline|stream|worker_threads|require|Promise$|(Readable|Writable|Transform)Stream\w*#|os\.set|fetch|eval|Promise\.race|Atomics\.wait|events\.on|timers|set[TI]|crypto\.(generate|scrypt|pbkdf2)|AbortSignal\.timeout|util\.deprecate)/;

/** Declared to take values that are wrong for them, such as a bigint for a date. */
const LOOSELY_DECLARED =
  /^(Reflect\.defineProperty|Intl\.DateTimeFormat#formatRange|assert\.(AssertionError|doesNotReject|rejects)|util\.inherits)/;

/** They have no declaration, or the pool has no value for one of their parameters. */
const NEEDS_OTHER_VALUES =
  /^(JSON\.(isR|r)awJSON|Set#(union|intersection|\w*[dD]ifference)|assert\.partial|SubtleCrypto|Intl\.DisplayNames$|Intl\.PluralRules#selectRange|clearImmediate|readline\.clearLine|\w+Controller#(error|terminate)|fs\.FSWatcher|dns\S*Resolver#)/;

/** Some versions of Node abort on a fraction or a lone surrogate here. */
const CRASHES = /^(Blob#slice|Buffer#(includes|indexOf|lastIndexOf))/;

/** Of the entries with effects that are said not to fail, these would leave something running, or write to this process's output. */
const LEAVES_TRACES =
  /^(process\.(emitWarning|std)|timers|set[TI]|Promise$|Promise\.race|util\.deprecate|worker_threads\.|child_process|fs\.exists$|net\.createServer)/;

const cannotFail = (key: string) =>
  !['throws', 'rejects', 'reports', 'iterationThrows', 'open'].some((field) => field in BUILTINS[key]);
const isHarmless = (key: string) => !HAS_EFFECTS.test(key) || (cannotFail(key) && !LEAVES_TRACES.test(key));
const keys = KEYS.filter(
  (key) =>
    isHarmless(key) && ![LOOSELY_DECLARED, NEEDS_OTHER_VALUES, CRASHES].some((pattern) => pattern.test(key)),
);
const calls = awkwardCalls(keys);
const evaluatorIn = () => evaluator(scratchFolder({ file: 'text' }));
const evaluate = evaluator('');

it.for(keys)('%s fails on awkward values only as it says', async (key, { skip }) => {
  const evaluate = key.startsWith('fs') ? evaluatorIn() : evaluator('');
  if (!(await exists(key, evaluate))) skip();
  const surprises = [];
  for (const call of calls.get(key)!) {
    if (BUILTINS[key].raises && call.includes('new Error')) continue;
    const failure = await failureOf(call, evaluate);
    const { byState, open, ...entry } = BUILTINS[key];
    const declared = [...((failure && entry[failure.channel]) ?? []), ...(byState?.failures ?? [])];
    if (failure && !matchOf(failure.error, spelled(declared)) && open !== failure.channel) {
      surprises.push(`${call} ${failure.channel} ${failure.error}`);
    }
  }
  expect(calls.get(key)).not.toEqual([]);
  expect(surprises).toEqual([]);
});

/** These catch what their callback throws. */
const ABSORBS = /^assert\.(doesNotThrow|doesNotReject|rejects|throws)$/;

const takingCallbacks = keys.filter(
  (key) =>
    !HAS_EFFECTS.test(key) &&
    (BUILTINS[key].callbacks?.some(({ when }) => when !== 'later') ||
      calls.get(key)!.some((call) => call.includes(CALLBACK))) &&
    !ABSORBS.test(key),
);

/** The pool cannot give these a callback and something to run it on at once. */
const RUNS_CALLBACK: Record<string, string> = {
  ...Object.fromEntries(
    keys
      .filter((key) => /Array\.from$|groupBy/.test(key))
      .map((key) => [key, `${key}([1], (it) => (${CALLBACK}(), '1'))`]),
  ),
  'String#replace': `'a'.replace('a', ${CALLBACK})`,
  'String#replaceAll': `'a'.replaceAll('a', ${CALLBACK})`,
  ...Object.fromEntries(
    ['Readable', 'Transform', 'Writable'].map((kind) => [
      `${kind}Stream`,
      `new ${kind}Stream({ start: ${CALLBACK} })`,
    ]),
  ),
  'FormData#forEach': `after(new FormData(), (form) => form.set('a', '')).forEach(${CALLBACK})`,
};

it.for(takingCallbacks)('%s runs a callback during the call only if it says so', async (key, { skip }) => {
  if (!(await exists(key, evaluate))) skip();
  let runs = 0;
  for (const call of RUNS_CALLBACK[key] ? [RUNS_CALLBACK[key]] : calls.get(key)!) {
    const counted = await evaluate(`(spy.runs = 0, Promise.allSettled([${call}]), spy.runs)`).catch(() => ({
      value: 0,
    }));
    runs += Number(counted.value);
  }
  const timings = BUILTINS[key].callbacks?.map(({ when }) => when) ?? [];
  if (!timings.includes('promise')) expect(runs > 0).toBe(timings.includes('now'));
});

it.for([
  'setTimeout',
  'setInterval',
  'setImmediate',
  'timers.setTimeout',
  'timers.setInterval',
  'timers.setImmediate',
])('%s runs its callback later', async (key) => {
  const counted = await evaluate(`(spy.runs = 0, ${key}(${CALLBACK})[Symbol.dispose](), spy.runs)`);
  expect(counted.value).toBe(0);
  expect(BUILTINS[key].callbacks).toEqual([{ callee: '0', when: 'later', dropsPromise: true }]);
});
