// `awaitable<Seat, Taken | Timeout>(…)`: which wraps lack such types, or have ones that are no longer true.

import { ts } from 'ts-morph';
import { lineage, type ErrorClass, type Focus } from '../../../src/analysis/index.js';
import { anchorOf } from '../../../src/edits/anchor.js';
import { findAll, lineOf, membersOf, withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { isJavaScript } from '../../../src/files/paths.js';
import type { Span } from '../../../src/files/place.js';
import { isWrapped } from './awaits.js';
import { functionNamedBy } from './helper.js';
import { spellResultOf } from './lost-types.js';
import { declarationOf } from './syntax.js';
import { TypeNames, type Spelling, type TypeImport } from './type-names.js';
import { importsOnlyUsedBy } from './unused-imports.js';

export interface ErrorTypeFacts {
  wraps: RetypedWrap[];
  /** The type-only imports that nothing uses once all of them are retyped, as text to delete. */
  unusedImports: Span[];
  /** The lines of wraps whose result has no type that could be written, which has to come first. */
  unwritable: number[];
}

export interface RetypedWrap extends Span {
  line: number;
  anchor: string;
  /** What takes the place of the span. */
  text: string;
  /** The error's type, as it will be. */
  type: string;
  /** It has one already, which has become false. */
  isOutdated: boolean;
  imports: TypeImport[];
}

/** More than this many are folded into their bases, where they have any but `Error`. */
const MOST_CLASSES = 4;
const PLAIN_ERROR: Spelling = { text: 'Error', imports: [] };
const PRIMITIVE = /^(?:string|number|boolean|bigint|symbol|undefined)$/;

export function collectErrorTypes(
  file: ts.SourceFile,
  context: FactContext,
  focus: Focus = () => true,
): ErrorTypeFacts | undefined {
  if (!context.options.typedErrors || isJavaScript(file.fileName) || !file.text.includes('await'))
    return undefined;
  const checker = context.snapshot.program.getTypeChecker();
  const names = new TypeNames(file, context.snapshot);
  const facts: ErrorTypeFacts = { wraps: [], unusedImports: [], unwritable: [] };
  const dropped: ts.Node[] = [];
  for (const node of findAll(file, ts.isAwaitExpression)) {
    if (!focus(node) || !declarationOf(node) || !isWrapped(node, context)) continue;
    const call = withoutParentheses(node.expression) as ts.CallExpression;
    const helper = functionNamedBy(call.expression, checker) as ts.SignatureDeclaration;
    const [writtenResult, writtenError] = call.typeArguments ?? [];
    const revision =
      helper.typeParameters?.length === 2 && reviseErrorType(call, writtenError, names, context);
    if (!revision) continue;

    const result = writtenResult ? { text: '', imports: [] } : resultTypeOf(node, call, names, checker);
    if (!result) {
      facts.unwritable.push(lineOf(node));
      continue;
    }
    const type = revision.members.map(({ text }) => text).join(' | ');
    const argument = type === 'Error' ? '' : `, ${type}`;
    const start = (writtenResult ?? call.expression).end;
    facts.wraps.push({
      start,
      end: writtenError?.end ?? start,
      line: lineOf(node),
      anchor: `${anchorOf(call.arguments[0]!)} type ${type}`,
      text: writtenResult ? argument : `<${result.text}${argument}>`,
      type,
      isOutdated: !!writtenError,
      imports: [result, ...revision.members].flatMap(({ imports }) => imports),
    });
    dropped.push(...revision.dropped);
  }
  facts.unusedImports = importsOnlyUsedBy(dropped, facts.wraps.map(({ text }) => text).join(), file);
  return facts.wraps.length + facts.unwritable.length > 0 ? facts : undefined;
}

/** Undefined where what is written, or the default, is right. */
function reviseErrorType(
  call: ts.CallExpression,
  written: ts.TypeNode | undefined,
  names: TypeNames,
  { analysis, snapshot }: FactContext,
): { members: Spelling[]; dropped: ts.TypeNode[] } | undefined {
  const checker = snapshot.program.getTypeChecker();
  const nodes = written ? (ts.isUnionTypeNode(written) ? [...written.types] : [written]) : [];
  const typesOf = (node: ts.TypeNode): readonly ts.Type[] => membersOf(checker.getTypeFromTypeNode(node));
  const isClass = (node: ts.TypeNode): boolean =>
    PRIMITIVE.test(node.getText()) ||
    typesOf(node).every((type) => type.symbol?.flags & ts.SymbolFlags.Value);
  // Any other type is an author's own account of the errors.
  if (!nodes.every(isClass)) return undefined;

  const { classes, complete, passesThrough } = analysis.rejectionsOf(call.arguments[0]!);
  const isPartial = !complete || passesThrough.length > 0;
  // A rejection with null never reaches the tuple.
  const errors = classes.filter(({ name }) => name !== 'null');
  const covers = (node: ts.TypeNode, error: ErrorClass): boolean =>
    basesOf(error).some(
      (base) => node.getText() === base.name || typesOf(node).some((type) => isTypeOf(base, type)),
    );
  const specific = nodes.filter((node) => node.getText() !== 'Error');
  const kept = specific.filter((node) => isPartial || errors.some((error) => covers(node, error)));
  const uncovered = errors.filter((error) => !kept.some((node) => covers(node, error)));
  const added = spellClasses(uncovered, MOST_CLASSES - kept.length, (error) => names.ofClass(error, call));

  const listed = [...kept.map((node) => ({ text: node.getText(), imports: [] })), ...added];
  const members = listed.filter((each) => each !== PLAIN_ERROR).sort((a, b) => (a.text < b.text ? -1 : 1));
  if (isPartial || members.length === 0 || listed.includes(PLAIN_ERROR)) members.push(PLAIN_ERROR);
  const before = new Set(written ? nodes.map((node) => node.getText()) : ['Error']);
  if (members.length === before.size && members.every(({ text }) => before.has(text))) return undefined;
  return { members, dropped: specific.filter((node) => !kept.includes(node)) };
}

/** The class and its ancestors, short of those that say nothing. */
function basesOf(error: ErrorClass): ErrorClass[] {
  return lineage(error).filter(({ name, declaration }) => declaration || !/^(?:Error|Object)$/.test(name));
}

function isTypeOf({ name, declaration }: ErrorClass, { symbol }: ts.Type): boolean {
  const isOwn = declaration && !declaration.getSourceFile().isDeclarationFile;
  return isOwn ? !!symbol?.declarations?.includes(declaration as ts.Declaration) : symbol?.name === name;
}

/** Each error as the nearest of its classes that can be named, with families folded while there are too many. */
function spellClasses(
  errors: readonly ErrorClass[],
  most: number,
  spell: (error: ErrorClass) => Spelling | undefined,
): Spelling[] {
  const ladders = errors.map((error) => basesOf(error).flatMap((base) => spell(base) ?? []));
  const chosen = new Map(
    ladders.map(([nearest = PLAIN_ERROR, ...bases]) => [nearest.text, { nearest, bases }]),
  );
  const subtypesOf = (base: Spelling): string[] =>
    [...chosen].flatMap(([text, { bases }]) => (bases.some((each) => each.text === base.text) ? text : []));
  const fold = (base: Spelling): void => {
    const subtypes = subtypesOf(base);
    const above = chosen.get(subtypes[0] ?? '')?.bases;
    if (above)
      chosen.set(base.text, {
        nearest: base,
        bases: above.slice(above.findIndex(({ text }) => text === base.text) + 1),
      });
    for (const subtype of subtypes) chosen.delete(subtype);
  };
  for (const { nearest } of [...chosen.values()]) fold(nearest);
  while (chosen.size > most) {
    const families = [...chosen.values()]
      .flatMap(({ bases }) => bases)
      .filter((base) => subtypesOf(base).length > 1);
    const [smallest] = families.sort((a, b) => subtypesOf(a).length - subtypesOf(b).length);
    if (!smallest) break;
    fold(smallest);
  }
  return [...chosen.values()].map(({ nearest }) => nearest);
}

/** The first type argument, which has to be written for the second to be. */
function resultTypeOf(
  node: ts.AwaitExpression,
  call: ts.CallExpression,
  names: TypeNames,
  checker: ts.TypeChecker,
): Spelling | undefined {
  const { name } = declarationOf(node)!;
  const isDiscarded =
    ts.isArrayBindingPattern(name) && !!name.elements[0] && ts.isOmittedExpression(name.elements[0]);
  const operand = call.arguments[0]!;
  const type = checker.getAwaitedType(checker.getTypeAtLocation(operand));
  if (isDiscarded || !type) return { text: 'unknown', imports: [] };
  const spelled = names.ofType(type, node);
  const text = spelled ? undefined : spellResultOf(operand, checker);
  return text === undefined ? spelled : { text, imports: [] };
}
