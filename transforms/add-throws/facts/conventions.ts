import type { ts } from 'ts-morph';
import { readDocLines, readBlockTags, THROWS_TAGS } from '../../../src/syntax/doc-lines.js';
import { docOf } from '../../../src/syntax/doc-tags.js';
import type { FunctionReport } from '../../../src/analysis/index.js';
import { lintRulesFor } from '../../../src/edits/lint-rules.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { isJavaScript } from '../../../src/files/paths.js';
import { dependsOn, nearestFile, perSnapshot } from '../../../src/project/package-scope.js';

const TSDOC_TOOLS = /^(?:eslint-plugin-tsdoc|@microsoft\/(?:api-extractor|tsdoc(?:-config)?))$/;

export type TagStyle = 'jsdoc' | 'tsdoc';

export function tagStyleOf({ fileName }: ts.SourceFile, { options, snapshot }: FactContext): TagStyle {
  if (options.tagStyle !== 'auto') return options.tagStyle;
  const isTsDoc =
    !isJavaScript(fileName) &&
    (lintRulesFor(fileName, snapshot).tsdoc ||
      dependsOn(fileName, TSDOC_TOOLS, snapshot) ||
      nearestFile(fileName, ['tsdoc.json'], snapshot) ||
      prefersLinks(snapshot));
  return isTsDoc ? 'tsdoc' : 'jsdoc';
}

/** Whether most of the tags that name a class do so with `{@link}`. */
const prefersLinks = perSnapshot(({ sources }): boolean => {
  const tags = sources
    .filter(({ fileName }) => !isJavaScript(fileName))
    .flatMap(({ text }) => text.match(/@throws \{(?:@link|[A-Z])/g) ?? []);
  return tags.filter((tag) => tag.endsWith('link')).length > tags.length / 2;
});

/** Hovers and TypeDoc show the docs of a base member, but only as long as this one has no comment. */
export function inheritsDocs(report: FunctionReport): boolean {
  return report.baseMembers().some((base) => {
    const doc = docOf(base);
    const comment = doc ? base.getSourceFile().text.slice(doc.start, doc.end) : '';
    const throwsTags = readBlockTags(comment).filter(({ name }) => THROWS_TAGS.includes(name));
    return readDocLines(comment).some(
      (line) => !throwsTags.some(({ start, end }) => start <= line.start && line.start < end),
    );
  });
}
