import type * as t from '@babel/types';
import { FINDING_RULES } from '../config/finding-rules.js';
import { indexLines, lineStartAt, type Lines } from '../edits/lines.js';
import { parseSource, type Located } from '../edits/parse.js';
import { skipTrivia } from '../edits/statement-bounds.js';
import type { SourceText } from '../edits/transform.js';
import { TRANSFORM_NAMES, TRANSFORMS, type TransformName } from './transform-list.js';

/** The lines, both included, that a comment puts off limits to a transform, a finding's rule or the audit. */
export interface OptOut {
  subject: string;
  from: number;
  to: number;
  directive: string;
}

const PLUGIN = 'throws-migrate';
export const AUDIT_SUBJECT = 'audit';
/** What a comment that names nothing opts out of. */
const EVERYTHING = [...TRANSFORM_NAMES, AUDIT_SUBJECT];
const SUBJECTS = [...new Set([...EVERYTHING, ...Object.keys(FINDING_RULES)])];

/** The rule of another plugin that matches a subject, if there is one. */
const foreignRuleOf = (subject: string): string | undefined =>
  TRANSFORMS[subject as TransformName]?.eslintRule;
/** Our own plugin names its two transforms as those rules do. */
const ownRuleOf = (subject: string): string =>
  `${PLUGIN}/${foreignRuleOf(subject)?.split('/')[1] ?? subject}`;

/** Spares a parse where a file disables only other rules. */
const MAY_OPT_OUT = new RegExp(
  [
    `${PLUGIN}(?:-ignore|/)`,
    String.raw`eslint-disable[\w-]*\s*(?:--|\*/|$)`,
    ...SUBJECTS.flatMap((name) => foreignRuleOf(name) ?? []),
  ].join('|'),
  'm',
);
const OWN_DIRECTIVE = /^[\s*/]*(throws-migrate-ignore(?:-file)?)(?![\w-])(.*)/m;
const ESLINT_DIRECTIVE = /^\s*(eslint(?:-enable|-disable(?:-line|-next-line)?)?)(?:\s(.*))?$/s;

/** `underEslint` leaves out the comments that ESLint applies to our plugin, which it would else call unused. */
export function readOptOuts(source: SourceText, underEslint = false): OptOut[] {
  if (!MAY_OPT_OUT.test(source.text)) return [];
  const lines = indexLines(source.text);
  const optOuts: OptOut[] = [];
  for (const comment of parseSource(source).comments) {
    optOuts.push(...readOwnComment(comment, source, lines));
    readEslintComment(comment, lines, optOuts, underEslint);
  }
  return optOuts;
}

function readOwnComment(comment: Located<t.Comment>, source: SourceText, lines: Lines): OptOut[] {
  const [, directive, rest = ''] = OWN_DIRECTIVE.exec(comment.value) ?? [];
  if (!directive) return [];
  const words = withoutReason(rest).split(/[^\w-]+/);
  const named = SUBJECTS.filter((name) => words.includes(name));
  const range = directive.endsWith('-file')
    ? { from: 1, to: Infinity }
    : linesCoveredBy(comment, source, lines);
  // A misspelt name opts out of everything rather than nothing.
  return (named.length > 0 ? named : EVERYTHING).map((subject) => ({ subject, directive, ...range }));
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
function readEslintComment(
  comment: Located<t.Comment>,
  lines: Lines,
  optOuts: OptOut[],
  underEslint: boolean,
): void {
  const [, directive, rest = ''] = ESLINT_DIRECTIVE.exec(comment.value) ?? [];
  if (!directive || (comment.type === 'CommentLine' && !directive.endsWith('-line'))) return;
  const list = withoutReason(rest);
  const rules = directive === 'eslint' ? configuredOff(list) : list.split(/[\s,'"]+/).filter(Boolean);
  // As in ESLint, an empty list means every rule.
  const coversAll =
    rules.length === 0 && directive !== 'eslint' && (!underEslint || directive === 'eslint-enable');
  const subjects = SUBJECTS.filter(
    (name) =>
      coversAll ||
      rules.includes(foreignRuleOf(name) ?? '') ||
      (!underEslint && rules.includes(ownRuleOf(name))),
  );
  const line = lines.lineAt(comment.end);
  const add = (from: number, to: number): void =>
    void optOuts.push(...subjects.map((subject) => ({ subject, directive, from, to })));

  if (directive === 'eslint') add(1, Infinity);
  else if (directive === 'eslint-disable') add(line, Infinity);
  else if (directive === 'eslint-disable-line') add(line, line);
  else if (directive === 'eslint-disable-next-line') add(line + 1, line + 1);
  else {
    for (const optOut of optOuts) {
      if (optOut.directive !== 'eslint-disable' || !subjects.includes(optOut.subject)) continue;
      optOut.to = Math.min(optOut.to, line);
    }
  }
}

/** Reads `rule: "off"`, `rule: 0` and `rule: ["off"]`. */
function configuredOff(settings: string): string[] {
  return [...settings.matchAll(/([@\w/-]+)['"]?\s*:\s*\[?\s*['"]?(?:off|0)\b/g)].map(([, rule = '']) => rule);
}

function withoutReason(text: string): string {
  return text.replace(/(?:^|\s)--+(?:\s.*)?$/s, '');
}
