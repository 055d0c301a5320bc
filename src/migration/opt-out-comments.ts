import type * as t from '@babel/types';
import { indexLines, lineStartAt, type Lines } from '../edits/lines.js';
import { parseSource, type Located } from '../edits/parse.js';
import { skipTrivia } from '../edits/statement-bounds.js';
import type { SourceText } from '../edits/transform.js';
import { TRANSFORM_NAMES, TRANSFORMS, type TransformName } from './transform-list.js';

/** The lines, both included, that a comment puts off limits to a transform. */
export interface OptOut {
  transform: TransformName;
  from: number;
  to: number;
  directive: string;
}

/** Spares a parse where a file disables only other rules. */
const MAY_OPT_OUT = new RegExp(
  [
    'throws-migrate-ignore',
    String.raw`eslint-disable[\w-]*\s*(?:--|\*/|$)`,
    ...Object.values(TRANSFORMS).map(({ eslintRule }) => eslintRule),
  ].join('|'),
  'm',
);
const OWN_DIRECTIVE = /^[\s*/]*(throws-migrate-ignore(?:-file)?)(?![\w-])(.*)/m;
const ESLINT_DIRECTIVE = /^\s*(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s(.*))?$/s;

export function readOptOuts(source: SourceText): OptOut[] {
  if (!MAY_OPT_OUT.test(source.text)) return [];
  const lines = indexLines(source.text);
  const optOuts: OptOut[] = [];
  for (const comment of parseSource(source).comments) {
    optOuts.push(...readOwnComment(comment, source, lines));
    readEslintComment(comment, lines, optOuts);
  }
  return optOuts;
}

function readOwnComment(comment: Located<t.Comment>, source: SourceText, lines: Lines): OptOut[] {
  const [, directive, rest = ''] = OWN_DIRECTIVE.exec(comment.value) ?? [];
  if (!directive) return [];
  const words = withoutReason(rest).split(/[^\w-]+/);
  const named = TRANSFORM_NAMES.filter((name) => words.includes(name));
  const range = directive.endsWith('-file')
    ? { from: 1, to: Infinity }
    : linesCoveredBy(comment, source, lines);
  // A misspelt name opts out of everything rather than nothing.
  return (named.length > 0 ? named : TRANSFORM_NAMES).map((transform) => ({
    transform,
    directive,
    ...range,
  }));
}

/** After code, a comment covers its own line. Otherwise it covers the whole statement or member that follows. */
function linesCoveredBy(
  comment: Located<t.Comment>,
  source: SourceText,
  lines: Lines,
): Pick<OptOut, 'from' | 'to'> {
  const { text } = source;
  const from = lines.lineAt(comment.start);
  const before = text.slice(lineStartAt(text, comment.start), comment.start).trim();
  const inJsxBraces = before === '{' && text[comment.end] === '}';
  if (before !== '' && !inJsxBraces) return { from, to: from };

  const next = skipTrivia(text, comment.end + (inJsxBraces ? 1 : 0));
  const target = parseSource(source)
    .pathsAt(next)
    .find(({ node }) => node.type !== 'Program');
  return { from, to: lines.lineAt(target?.node.end ?? next) };
}

/** Adds to `optOuts`, or closes the ranges that an `eslint-enable` ends. */
function readEslintComment(comment: Located<t.Comment>, lines: Lines, optOuts: OptOut[]): void {
  const [, directive, rest = ''] = ESLINT_DIRECTIVE.exec(comment.value) ?? [];
  if (!directive || (comment.type === 'CommentLine' && !directive.endsWith('-line'))) return;
  const list = withoutReason(rest);
  const transforms = directive === 'eslint' ? configuredOff(list) : listedIn(list);
  const line = lines.lineAt(comment.end);
  const add = (from: number, to: number): void =>
    void optOuts.push(...transforms.map((transform) => ({ transform, directive, from, to })));

  if (directive === 'eslint') add(1, Infinity);
  else if (directive === 'eslint-disable') add(line, Infinity);
  else if (directive === 'eslint-disable-line') add(line, line);
  else if (directive === 'eslint-disable-next-line') add(line + 1, line + 1);
  else {
    for (const optOut of optOuts) {
      if (optOut.directive !== 'eslint-disable' || !transforms.includes(optOut.transform)) continue;
      optOut.to = Math.min(optOut.to, line);
    }
  }
}

/** As in ESLint, an empty list means every rule. */
function listedIn(list: string): TransformName[] {
  const rules = list.split(/[\s,'"]+/).filter(Boolean);
  return TRANSFORM_NAMES.filter((name) => rules.length === 0 || rules.includes(TRANSFORMS[name].eslintRule));
}

/** Reads `rule: "off"`, `rule: 0` and `rule: ["off"]`. */
function configuredOff(settings: string): TransformName[] {
  const rules = [...settings.matchAll(/([@\w/-]+)['"]?\s*:\s*\[?\s*['"]?(?:off|0)\b/g)].map(
    ([, rule]) => rule,
  );
  return TRANSFORM_NAMES.filter((name) => rules.includes(TRANSFORMS[name].eslintRule));
}

function withoutReason(text: string): string {
  return text.replace(/(?:^|\s)--+(?:\s.*)?$/s, '');
}
