import { describe, expect, it } from 'vitest';
import { merge } from '../../../src/analysis/outside/shorthand.js';
import { BUILTINS, BUILTIN_ERRORS } from '../../../src/analysis/outside/builtins/table.js';
import { scratchFolder } from '../../support/project.js';
import { KEYS, NEWER_OR_BROWSER, callOf, classesOf, evaluator, exists, failureOf } from './calls.js';
import { UNUSED_PATTERNS, isExcused, provocationsOf } from './provocations.js';

const CHANNELS = ['throws', 'rejects', 'iterationThrows'] as const;

const declaredBy = (key: string) =>
  CHANNELS.flatMap((channel) => (BUILTINS[key][channel] ?? []).map((name) => `${channel} ${name}`));

describe('the table', () => {
  it('names only functions that exist', async () => {
    const evaluate = evaluator(scratchFolder({ file: 'text' }));
    const missing = [];
    for (const key of KEYS) if (!(await exists(key, evaluate))) missing.push(key);
    expect(missing.filter((key) => !NEWER_OR_BROWSER.test(key))).toEqual([]);
  });

  it('names only errors whose class it knows', () => {
    const named = KEYS.flatMap(declaredBy).map((declared) => declared.split(' ')[1]);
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
      const classes = classesOf(failure?.error).map((name) => `${failure?.channel} ${name}`);
      seen.add(classes.find((found) => declared.includes(found)) ?? `${call} gave ${failure?.error}`);
    }
    expect([...seen].sort()).toEqual(declared.sort());
  });
});
