import { describe, expect, it } from 'vitest';
import { createAnalysis } from '../../../src/analysis/index.js';
import { BUILTINS } from '../../../src/knowledge/builtins/table.js';
import { DEFAULT_OPTIONS } from '../../../src/config/options.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import { IMPORTS, KEYS, NEWER_OR_BROWSER, callOf, receiverOf } from './calls.js';
import { provocationsOf } from './provocations.js';

const AS_ES_MODULE = IMPORTS.replace(/const (\w+) = require\((.*)\)/g, 'import $1 from $2');
const HELPERS = `declare const scratch: string;
declare function after<T>(value: T, use: (value: T) => unknown): T;
declare function controllerOf(stream: typeof ReadableStream): ReadableStreamDefaultController;
declare function controllerOf(stream: typeof TransformStream): TransformStreamDefaultController;`;

const SETUPS = [
  { name: 'Node', file: 'a.ts', prelude: AS_ES_MODULE, lib: ['esnext'] },
  { name: 'Node and the DOM', file: 'a.ts', prelude: AS_ES_MODULE, lib: ['esnext', 'dom'] },
  { name: 'CommonJS', file: 'a.js', prelude: IMPORTS, lib: ['esnext'] },
];

describe.for(SETUPS)('through the declarations of $name', ({ file, prelude, lib }) => {
  /** Each call is alone in a function, with its receiver made outside. */
  function summarise(calls: { key: string; args: string; receiver?: string }[]) {
    const functions = calls.map(({ key, args, receiver = receiverOf(key) }, index) => {
      const call = callOf(key, args, receiver && `receiver${index}`);
      const { iterationThrows, promise } = BUILTINS[key];
      const use = iterationThrows
        ? `for await (const item of ${call});`
        : `${promise ? 'await' : ''} ${call};`;
      return `const receiver${index} = ${receiver}; export async function call${index}() { ${use} }`;
    });
    const files = { [file]: [prelude, ...functions].join('\n'), 'helpers.d.ts': HELPERS };
    const snapshot = snapshotOf(files, { types: ['node'], lib });
    const summaries = createAnalysis(snapshot, DEFAULT_OPTIONS).functionsIn(sourceOf(snapshot, file));
    return summaries.filter(({ name }) => /^call\d+$/.test(name));
  }

  const keys = KEYS.filter((key) => !NEWER_OR_BROWSER.test(key));

  it('a call finds its entry', () => {
    const closed = keys.filter((key) => !BUILTINS[key].open && key !== 'Promise');
    const summaries = summarise(closed.map((key) => ({ key, args: '' })));
    expect(closed.filter((_, index) => !summaries[index].complete)).toEqual([]);
  });

  it('no constant or type hides a failure that can be provoked', () => {
    const calls = keys.flatMap((key) => {
      const { throws, rejects, iterationThrows, byState } = BUILTINS[key];
      const failures = [throws, rejects, iterationThrows, byState?.failures].flatMap((each) => each ?? []);
      const declared = failures.length > 0 ? failures.map((failure) => failure.className) : undefined;
      return (declared ? provocationsOf(key) : []).map((provocation) => {
        const [receiver, args] = typeof provocation === 'string' ? [undefined, provocation] : provocation;
        return { key, args, receiver, declared };
      });
    });
    const summaries = summarise(calls);
    const hidden = calls.filter(
      ({ declared }, index) => !summaries[index].rejects.some((error) => declared.includes(error)),
    );
    expect(hidden.map(({ key, args }) => `${key}(${args})`)).toEqual([]);
  });
});
