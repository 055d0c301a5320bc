import path from 'node:path';
import { expect, test } from 'vitest';
import type { Change } from '../../src/edits/change.js';
import { loadDecisions } from '../../src/store/decisions.js';
import { History } from '../../src/review/history.js';
import { press } from '../../src/review/keys.js';
import { Queue } from '../../src/review/queue.js';
import { UnfinishedReview } from '../../src/store/unfinished-review.js';
import { scratchFolder } from '../support/project.js';

const TEXT = 'one\ntwo\nthree\nfour\n';

/** A run whose changes each mark one word of `text`. */
function startRun(root = scratchFolder({}), text = TEXT) {
  const history = new History(loadDecisions(root), new UnfinishedReview(root));
  const change = (word: string, { file = 'a.ts', ...rest }: Partial<Change> = {}): Change => ({
    ...{
      transform: 'add-throws',
      file: path.join(root, file),
      line: 1,
      anchor: word,
      message: '',
      safe: true,
    },
    edits: [{ start: text.indexOf(word), end: text.indexOf(word), text: '!' }],
    ...rest,
  });
  const stageOf = (...changes: Change[]) =>
    new Queue(
      { changes, textOf: () => text, lineOnDisk: (_, line) => line, problemsWith: async () => [] },
      history,
    );
  return { root, history, change, stageOf };
}

function type(queue: Queue, keys: string) {
  const results = [...keys].map((key) => press(key, queue, queue.current!));
  queue.save();
  return results.at(-1);
}

function verdictsOf(queue: Queue) {
  return Object.fromEntries([...queue.decisions()].map(([{ anchor }, decision]) => [anchor, decision]));
}

test.each([
  ['a', 'accept'],
  ['d', 'skip'],
])('%s decides the rest of the file for this transform only', (key, verdict) => {
  const { change, stageOf } = startRun();
  const others = [change('three', { file: 'b.ts' }), change('four', { transform: 'fill-switch' })];
  const queue = stageOf(change('one'), change('two', { safe: false }), ...others);
  type(queue, key);

  expect(verdictsOf(queue)).toEqual({ one: verdict, two: verdict });
  expect(queue.current).toMatchObject({ position: 3, total: 3 });
});

test('D skips the rest of the transform, in every file', () => {
  const { change, stageOf } = startRun();
  const queue = stageOf(
    change('one'),
    change('two', { file: 'b.ts' }),
    change('three', { transform: 'fill-switch' }),
  );
  type(queue, 'D');
  expect(verdictsOf(queue)).toEqual({ one: 'skip', two: 'skip' });
});

test('A leaves the unsafe changes to decide, and reaches into later stages', () => {
  const { change, stageOf } = startRun();
  const first = stageOf(change('one', { safe: false }), change('two', { file: 'b.ts' }));
  type(first, 'A');
  expect(verdictsOf(first)).toEqual({ two: 'accept' });

  const second = stageOf(change('three'), change('four', { transform: 'fill-switch' }));
  expect(verdictsOf(second)).toEqual({ three: 'accept' });
  expect(type(second, 'k')).toEqual({ exit: 'restart' });
  expect(verdictsOf(stageOf(change('two', { file: 'b.ts' }), change('three')))).toEqual({});
});

test('k takes back a whole key, a stored rejection included', () => {
  const { root, change, stageOf } = startRun();
  const queue = stageOf(change('one'), change('two'), change('three'), change('four', { file: 'b.ts' }));
  type(queue, 'nak');
  expect(verdictsOf(queue)).toEqual({ one: 'reject' });
  expect(loadDecisions(root).isRejected(change('one'))).toBe(true);

  type(queue, 'k');
  expect(loadDecisions(root).isRejected(change('one'))).toBe(false);
  expect(type(queue, 'k')).toEqual({ notice: 'There is nothing to go back to.' });
});

test('the never group comes first, opens with o and closes with k', () => {
  const { change, stageOf } = startRun();
  const queue = stageOf(
    change('one'),
    change('two', { group: 'never' }),
    change('three', { group: 'never' }),
  );
  const shown = () => queue.current?.changes.map(({ anchor }) => anchor);
  expect(shown()).toEqual(['two', 'three']);
  type(queue, 'o');
  expect(shown()).toEqual(['two']);
  type(queue, 'y');
  expect(shown()).toEqual(['three']);
  type(queue, 'y');
  expect(shown()).toEqual(['one']);
  type(queue, 'kkk');
  expect(shown()).toEqual(['two', 'three']);
});

test('unsafe changes come first, and more than twenty safe ones come as a group', () => {
  const { change, stageOf } = startRun();
  const safe = (amount: number) =>
    Array.from({ length: amount }, (_, at) => change('one', { anchor: `${at}` }));
  const queue = stageOf(...safe(21), change('two', { safe: false, transform: 'fill-switch' }));
  expect(queue.current?.changes).toMatchObject([{ anchor: 'two' }]);
  type(queue, 's');
  expect(queue.current?.changes).toHaveLength(21);
  expect(startRun().stageOf(...safe(20)).current?.changes).toHaveLength(1);
});

test('a resumed review keeps decisions over line shifts, but not for changes that differ', () => {
  const before = startRun();
  type(before.stageOf(...['one', 'two', 'three', 'four'].map((word) => before.change(word))), 'ysyy');

  const { change, stageOf } = startRun(before.root, `new\n${TEXT.replace('three', 'three, edited')}`);
  const queue = stageOf(change('one'), change('two'), change('three'), change('four', { safe: false }));
  expect(verdictsOf(queue)).toEqual({ one: 'accept', two: 'skip' });
  expect(queue.resumed).toBe(2);
});

test('an edited change resumes only while its context is the same', () => {
  const before = startRun();
  const one = before.change('one');
  const queue = before.stageOf(one);
  queue.decide([one], { edited: `?${TEXT}` });
  queue.save();

  const same = startRun(before.root);
  expect(verdictsOf(same.stageOf(one))).toMatchObject({ one: { edited: { edits: [{ text: '?' }] } } });
  expect(verdictsOf(startRun(before.root, TEXT.replace('two', '2')).stageOf(one))).toEqual({});
});

test('finishing forgets what was pending for its own files only', () => {
  const { root, change, stageOf } = startRun();
  const changes = [change('one'), change('two', { file: 'b.ts' })];
  type(stageOf(...changes), 'yy');

  const narrower = startRun(root);
  narrower.stageOf(change('one'));
  narrower.history.finish();
  expect(verdictsOf(startRun(root).stageOf(...changes))).toEqual({ two: 'accept' });
});
