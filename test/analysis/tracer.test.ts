import { expect, test } from 'vitest';
import { ts } from 'ts-morph';
import { analysed } from '../support/inference.js';

/** Traces what `f` returns. */
function traced(code: string, file = 'main.ts') {
  const { analysis, source } = analysed(code, { file });
  const f = source.statements.filter(ts.isFunctionDeclaration).find(({ name }) => name.text === 'f');
  const { sources, closed } = analysis.tools.tracer.sourcesOf(f.body.statements.at(-1).expression);
  return [sources.map((each) => each.node?.getText() ?? `${each.imported?.specifier.text}`).join(), closed];
}

// prettier-ignore
test.each([
  ['a constant', 'const a = [1]; function f() { return a; }', '[1]', true],
  ['a wrapper', 'const same = (it) => it; same([2]); function f() { return same([1]); }', '[1]', true],
  ['a singleton', 'class Site { static one; list = undefined; constructor() { this.list = [1]; } static get() { Site.one ??= new Site(); return Site.one; } } function f() { return (Site.get() as any).list; }', '[1]', true],
  ['the only caller', 'function f(a) { return a; } f([1]);', '[1]', true],
  ['a caller under another name', 'function f(a) { return a; } let setUp; setUp = f; setUp([1]);', '[1]', false],
  ['callers that may not be all', 'export function f(a) { return a; } f([1]);', '[1]', false],
  ['unseen code', 'function f() { return mystery(); }', 'mystery()', false],
])('follows %s', (_, code, sources, closed) => {
  expect(traced(code)).toEqual([sources, closed]);
});

test('a `let` that is never assigned keeps its import', () => {
  expect(traced("let web = require('web'); function f() { return web; }", 'main.cjs')).toEqual(['web', true]);
});
