import { ts } from 'ts-morph';
import type { Options } from '../../../src/config/options.js';
import { anchorOf } from '../../../src/edits/anchor.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { walk } from '../../../src/syntax/nodes.js';
import { completionOf, type Completion } from './completion.js';
import { labelsFor, type Labels } from './labels.js';
import { coverageOf } from './members.js';
import { findDependentCode } from './narrowing.js';
import { lookUp } from './value-names.js';

export interface SwitchFacts extends Labels {
  start: number;
  anchor: string;
  addsDefault: boolean;
  /** Where a `default`, or the comment that stands for one, can never be reached. */
  redundantDefault?: number;
  defaultComment?: number;
  /** For each clause, whether it runs on into the next. */
  fallsThrough: Completion[];
  /** Where code needs the missing members to get past the new cases. */
  dependentCode?: number;
  isErrorShadowed: boolean;
}

export function collectSwitches(file: ts.SourceFile, context: FactContext): SwitchFacts[] | undefined {
  if (!file.text.includes('switch')) return undefined;
  const switches: SwitchFacts[] = [];
  walk(file, (node) => {
    const facts = ts.isSwitchStatement(node) && describeSwitch(node, context);
    if (facts) switches.push(facts);
  });
  return switches.length > 0 ? switches : undefined;
}

function describeSwitch(
  node: ts.SwitchStatement,
  { snapshot, options }: FactContext,
): SwitchFacts | undefined {
  const { clauses } = node.caseBlock;
  const fallback = clauses.find(ts.isDefaultClause);
  const defaultComment = fallback ? undefined : findDefaultComment(node, options);
  const defaultStart = fallback?.getStart() ?? defaultComment;
  const isCovered = defaultStart !== undefined && options.considerDefaultExhaustiveForUnions;
  if (isCovered && options.allowDefaultCaseForExhaustiveSwitch) return undefined;

  const checker = snapshot.program.getTypeChecker();
  const coverage = coverageOf(node, checker);
  const isExhaustive = !coverage.isOpen && coverage.missing.length + coverage.branded.length === 0;
  const redundantDefault =
    isExhaustive && !options.allowDefaultCaseForExhaustiveSwitch ? defaultStart : undefined;
  const addsDefault = options.requireDefaultForNonUnion && coverage.isOpen && defaultStart === undefined;
  const { labels, omitted } = isCovered ? { labels: [], omitted: [] } : labelsFor(coverage, node, snapshot);
  const addsCases = labels.length > 0 || addsDefault;
  if (!addsCases && omitted.length === 0 && redundantDefault === undefined) return undefined;

  const throws = addsCases && options.switchBody === 'throw';
  const error = throws ? lookUp('Error', node, checker) : undefined;
  return {
    start: node.getStart(),
    anchor: anchorOf(node),
    labels,
    addsDefault,
    omitted,
    redundantDefault,
    defaultComment,
    fallsThrough: addsCases ? clauses.map((clause) => completionOf(clause.statements, checker)) : [],
    dependentCode: throws ? findDependentCode(node, fallback, snapshot.program)?.getStart() : undefined,
    isErrorShadowed: !!error?.declarations?.some((one) => one.getSourceFile() === node.getSourceFile()),
  };
}

/** The last comment in the switch, if it says that the `default` is left out on purpose. */
function findDefaultComment({ caseBlock }: ts.SwitchStatement, options: Options): number | undefined {
  const { text } = caseBlock.getSourceFile();
  const { end } = caseBlock.clauses;
  const comment =
    ts.getLeadingCommentRanges(text, end)?.at(-1) ?? ts.getTrailingCommentRanges(text, end)?.at(-1);
  if (!comment) return undefined;
  const isBlock = comment.kind === ts.SyntaxKind.MultiLineCommentTrivia;
  const words = text.slice(comment.pos + 2, comment.end - (isBlock ? 2 : 0)).trim();
  const pattern = options.defaultCaseCommentPattern;
  return (pattern === undefined ? /^no default$/i : new RegExp(pattern, 'u')).test(words)
    ? comment.pos
    : undefined;
}
