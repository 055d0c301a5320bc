import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { Change } from '../../src/edits/change.js';
import { loadDecisions } from '../../src/store/decisions.js';
import { UserError } from '../../src/user-error.js';
import { scratchFolder } from '../support/project.js';

const FILE = '.throws-migrate/decisions.json';

function change(root: string, file: string, anchor: string): Change {
  const place = { file: path.join(root, file), line: 1 };
  return { ...place, transform: 'return-await', anchor, edits: [], safe: true, message: `About ${anchor}.` };
}

function reject(root: string, ...changes: Change[]) {
  const decisions = loadDecisions(root);
  for (const rejected of changes) decisions.reject(rejected);
  decisions.save();
}

test('a rejection is for one transform, file and anchor, in any checkout', () => {
  const root = scratchFolder({});
  reject(root, change(root, 'a.ts', 'load'));
  const clone = scratchFolder({ [FILE]: fs.readFileSync(path.join(root, FILE), 'utf8') });
  const decisions = loadDecisions(clone);

  expect(decisions.isRejected(change(clone, 'a.ts', 'load'))).toBe(true);
  expect(decisions.isRejected(change(clone, 'a.ts', 'save'))).toBe(false);
  expect(decisions.isRejected(change(clone, 'b.ts', 'load'))).toBe(false);
  expect(decisions.isRejected({ ...change(clone, 'a.ts', 'load'), transform: 'wrap-awaits' })).toBe(false);
});

test('a rejection holds whether the run starts at the top of the repository or in a package', () => {
  const top = scratchFolder({ '.git/HEAD': '', 'api/package.json': { name: 'api' } });
  const [fromTop, fromPackage, open] = ['a', 'b', 'c'].map((name) => change(top, 'api/src/a.ts', name));
  reject(top, fromTop);
  reject(`${top}/api`, fromPackage);

  for (const decisions of [top, `${top}/api`].map(loadDecisions)) {
    expect([fromTop, fromPackage, open].map((each) => decisions.isRejected(each))).toEqual([
      true,
      true,
      false,
    ]);
  }
});

test('the file has one sorted line for each rejection', () => {
  const root = scratchFolder({});
  reject(root, change(root, 'src/b.ts', 'z'), change(root, 'src/b.ts', 'y'), change(root, 'src/a.ts', 'x'));

  expect(fs.readFileSync(path.join(root, FILE), 'utf8')).toBe(`{
  "version": 1,
  "rejected": {
    "src/a.ts": {
      "return-await x": "About x."
    },
    "src/b.ts": {
      "return-await y": "About y.",
      "return-await z": "About z."
    }
  }
}
`);
});

test('saving keeps what was added to the file since it was read', () => {
  const root = scratchFolder({});
  const [mine, theirs] = [change(root, 'a.ts', 'mine'), change(root, 'a.ts', 'theirs')];
  const decisions = loadDecisions(root);
  decisions.reject(mine);
  reject(root, theirs);
  decisions.save();

  expect([mine, theirs].map((each) => loadDecisions(root).isRejected(each))).toEqual([true, true]);
});

test.each([
  ['{ "version": 1, ', /damaged: it is not valid JSON/],
  ['{\n<<<<<<< HEAD\n', /merge conflict/],
  ['[]', /has no version/],
  ['{ "version": 1, "rejected": { "a.ts": 3 } }', /unexpected value at rejected > a\.ts/],
  ['{ "version": 2 }', /format version 2.*Upgrade/],
])('%j is refused and left as it is', (text, message) => {
  const root = scratchFolder({ [FILE]: '{ "version": 1, "rejected": {} }' });
  const decisions = loadDecisions(root);
  decisions.reject(change(root, 'a.ts', 'load'));
  fs.writeFileSync(path.join(root, FILE), text);

  expect(() => loadDecisions(root)).toThrow(UserError);
  expect(() => decisions.save()).toThrow(message);
  expect(fs.readFileSync(path.join(root, FILE), 'utf8')).toBe(text);
});
