import { ts } from 'ts-morph';
import type { Options } from '../../../config/options.js';
import { anchorOf } from '../../../edits/anchor.js';
import type { FactContext } from '../../../edits/transform.js';
import type { Snapshot } from '../../../project/snapshot.js';
import { walk } from '../../lookup/syntax.js';
import { completionOf, type Completion } from './completion.js';
import { literalOf, type Primitive } from './literals.js';
import { coverageOf, type Coverage } from './members.js';
import { findDependentCode } from './narrowing.js';
import { referTo, type Reference } from './references.js';
import { lookUp } from './value-names.js';

export type Label = { value: Primitive } | Reference;

export interface SwitchFacts {
  start: number;
  anchor: string;
  labels: Label[];
  addsDefault: boolean;
  /** The types of the missing members that get no label, by cause. */
  omitted: { cause: 'branded' | 'aliased' | 'unnamed' | 'dynamic'; members: string[] }[];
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

function labelsFor(
  { missing, branded, aliased, hasConstantLabels }: Coverage,
  node: ts.SwitchStatement,
  snapshot: Snapshot,
): Pick<SwitchFacts, 'labels' | 'omitted'> {
  const checker = snapshot.program.getTypeChecker();
  const references = new Map<ts.Symbol, Reference | undefined>();
  const refer = (symbol: ts.Symbol | undefined): Reference | undefined => {
    if (symbol && !references.has(symbol)) references.set(symbol, referTo(symbol, node, snapshot));
    return symbol && references.get(symbol);
  };

  function labelOf(member: ts.Type): Label | undefined {
    const symbol = member.getSymbol();
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) return literalOf(member);
    if (!ts.isEnumMember(declaration)) return refer(symbol);
    const owner = refer(checker.getSymbolAtLocation(declaration.parent.name));
    return owner && { ...owner, path: [...owner.path, symbol.name] };
  }

  const labels = hasConstantLabels ? missing.map(labelOf) : [];
  const unlabelled = missing.filter((_, index) => !labels[index]);
  const causes = [
    [hasConstantLabels ? 'unnamed' : 'dynamic', unlabelled],
    ['branded', branded],
    ['aliased', missing.length === 0 ? aliased : []],
  ] as const;
  const print = (member: ts.Type): string =>
    member.flags & ts.TypeFlags.UniqueESSymbol ? member.symbol.name : checker.typeToString(member);
  return {
    labels: labels.filter((label) => label !== undefined),
    omitted: causes.flatMap(([cause, members]) =>
      members.length > 0 ? [{ cause, members: members.map(print) }] : [],
    ),
  };
}
