import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { addThrows, removeStaleThrows } from '../../transforms/add-throws/transform.js';
import { testDocExamples } from '../support/doc-examples.js';
import { testFixtures } from '../support/fixtures.js';
import { REPOSITORY } from '../support/project.js';
import { migrate, runTransform } from '../support/transform.js';

const stages = [removeStaleThrows, addThrows];

testFixtures(stages);
testDocExamples(stages);

function fixture(name: string) {
  return fs.readFileSync(path.join(REPOSITORY, '__testfixtures__/add-throws', `${name}.input.ts`), 'utf8');
}

function withoutComments(text: string) {
  const compilerOptions = { removeComments: true, target: ts.ScriptTarget.ESNext };
  return ts.transpileModule(text, { compilerOptions }).outputText.replace(/\s+/g, '');
}

/** How many functions TypeScript itself sees a `@throws` on. */
function countTagged(text: string) {
  const count = (node: ts.Node): number => {
    const named = node.parent && ts.isVariableDeclaration(node.parent) ? node.parent : node;
    let found = ts.isFunctionLike(node) && ts.getJSDocTags(named).some(ts.isJSDocThrowsTag) ? 1 : 0;
    ts.forEachChild(node, (child) => void (found += count(child)));
    return found;
  };
  return count(ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest, true));
}

test.each(['mid-line', 'directives', 'decorators'])(
  'each change to %s applies alone, and attaches',
  (name) => {
    const input = fixture(name);
    const { changes } = runTransform(addThrows, input);
    expect(changes.length).toBeGreaterThan(2);
    for (const { anchor } of changes) {
      const { text } = migrate(addThrows, input, { accept: (change) => change.anchor === anchor });
      expect(withoutComments(text)).toBe(withoutComments(input));
      expect(countTagged(text), text).toBe(1);
    }
  },
);

test('only a new never is grouped, and only removals are unsafe', () => {
  const { changes } = runTransform(stages, fixture('outdated'));
  const unsafe = changes.filter(({ safe }) => !safe).map(({ anchor }) => anchor);
  const grouped = changes.filter(({ group }) => group).map(({ anchor }) => anchor);

  expect(unsafe).toEqual([
    'emptied stale RangeError',
    'keepsWords stale RangeError',
    'halfStale stale RangeError',
  ]);
  expect(grouped).toEqual(['emptied +never']);
});

test('an anchor survives other edits, and changes with the errors', () => {
  const anchorIn = (text: string) => runTransform(addThrows, text).changes.at(-1)?.anchor;
  const anchor = anchorIn('function f() { throw new TypeError("a"); }');

  expect(anchorIn('function g() {}\n\nfunction f() {\n  throw new TypeError("b");\n}')).toBe(anchor);
  expect(anchorIn('function f(a: 1) { throw a ? new TypeError() : new RangeError(); }')).not.toBe(anchor);
});

test('overloads and accessor pairs have anchors of their own', () => {
  const anchors = ['declarations', 'members'].flatMap((name) =>
    runTransform(addThrows, fixture(name)).changes.map(({ anchor }) => `${name} ${anchor}`),
  );
  expect(new Set(anchors).size).toBe(anchors.length);
});

test('a change explains its tag with the chain to the throw', () => {
  const input = 'function inner() {\n  throw new TypeError();\n}\nfunction outer() {\n  inner();\n}\n';
  const outer = runTransform(addThrows, input).changes.at(-1);

  expect(outer?.explain?.(({ line }) => `line ${line}`)).toEqual([
    'Throws TypeError:',
    '  line 5 calls `inner`',
    '  line 2 throws TypeError',
  ]);
});

test('says why a directive leaves no room for a comment', () => {
  const reasons = runTransform(addThrows, fixture('directives')).skipped.map(({ reason }) => reason);
  expect(reasons).toContainEqual(expect.stringContaining('a directive applies to this line'));
  expect(reasons).toContainEqual(expect.stringContaining('written as a doc comment'));
});
