import type * as t from '@babel/types';
import { mentionsLeadingDirective } from './directives.js';
import type { ModuleLink } from './imports.js';
import type { NameOrder } from './lint-rules.js';
import { located, parseSource, type Located } from './parse.js';
import { commentsBetween, endOfTrailingComments, skipTrivia, visibleEndOf } from './statement-bounds.js';
import type { SourceText } from './transform.js';

/** A statement that loads a module. */
export interface Load {
  statement: Located<t.Statement>;
  specifier: string;
}

export interface ImportPlace {
  offset: number;
  /** Whether the offset is the start of what comes below the import, or the end of what comes above it. */
  side: 'above' | 'below';
  /** Whether a blank line sets the import off from that neighbour. */
  apart: boolean;
}

const FILE_PRAGMA =
  /^\/\s*<|^[\s*]*(?:eslint(?:-disable|-env)?|globals?|jshint|jslint)(?:\s|$)|@(?:ts-(?:no)?check|jsx\w*|[\w-]+-environment|file(?:overview)?|overview|module|packageDocumentation|format|prettier)\b|ignore[- ]file/;
const LICENCE = /^!|@(?:license|preserve|copyright)|\bcopyright\b|\blicen[cs]ed? under\b|SPDX-|©/i;
const DESCRIBES_CODE = /@(?:param|returns?|throws|type|template|deprecated|internal)\b/;

/** The imports and requires that open the file, before any other code can run. */
export function leadingLoads(program: t.Program): Load[] {
  const loads: Load[] = [];
  for (const statement of program.body) {
    const specifier = specifierLoadedBy(statement);
    if (specifier === undefined) break;
    loads.push({ statement: located(statement), specifier });
  }
  return loads;
}

/** Only an inert import may go between others to keep them in order, since that changes when its module is loaded. */
export function placeImport(
  source: SourceText,
  link?: ModuleLink,
  locals: readonly string[] = [],
): ImportPlace {
  const loads = leadingLoads(parseSource(source).program);
  const below = (load: Load, apart: boolean): ImportPlace => ({
    offset: endOf(source, load.statement),
    side: 'below',
    apart,
  });
  const above = (load: Load | undefined, apart: boolean): ImportPlace => {
    const previous = load && loads[loads.indexOf(load) - 1];
    const offset = previous
      ? skipSpace(source.text, endOf(source, previous.statement))
      : startOfFirstStatement(source);
    return { offset, side: 'above', apart };
  };
  const last = loads.at(-1);
  if (!last) return above(undefined, true);
  if (!link) return below(last, true);

  const { specifier, inert, startsGroup = false, partsParents = false, nameOrder } = link;
  if (inert && link.syntax === 'import' && nameOrder?.syntaxes.length) {
    const later = loads.find(({ statement }) => sortsAfter(statement, locals, nameOrder));
    return later ? above(later, false) : below(last, false);
  }
  const named = loads.filter((load) => !isForEffect(load.statement));
  const distanceOf = (load: Load): number =>
    groupOf(load.specifier, partsParents) - groupOf(specifier, partsParents);
  // Some sorters put all the type imports first, and the groups follow those.
  const values = named.findIndex(
    ({ statement }) => statement.type !== 'ImportDeclaration' || statement.importKind !== 'type',
  );
  const startsAnew = values > 0 && distanceOf(named[values]!) < distanceOf(named[values - 1]!);
  const sorted = startsAnew ? named.slice(values) : named;
  const peers = sorted.filter((load) => distanceOf(load) === 0);
  if (peers.length === 0) {
    const later = inert ? sorted.find((load) => distanceOf(load) > 0) : undefined;
    return later ? above(later, startsGroup) : below(last, startsGroup);
  }
  if (!inert) return below(last, false);
  // A module's types go above its values.
  const previous = peers.findLast((load) => compare(load.specifier, specifier) < (link.types ? 0 : 1));
  const next = peers[previous ? peers.indexOf(previous) + 1 : 0];
  // A blank line may part `../a` from `./b`, so it joins the neighbour that starts as it does.
  const isAlike = (load: Load): boolean => load.specifier.slice(0, 2) === specifier.slice(0, 2);
  return previous && (!next || isAlike(previous)) ? below(previous, false) : above(next, false);
}

/** The groups that the common import sorters tell apart, in order. An alias such as `src/a` sorts with the packages. */
function groupOf(specifier: string, partsParents: boolean): number {
  return [/^node:/, /^@?\w/, /^[^.]/, partsParents ? /^\.\./ : /^\./, /^/].findIndex((group) =>
    group.test(specifier),
  );
}

/** Whether core `sort-imports` wants this statement below an import of these names. */
function sortsAfter(
  statement: t.Statement,
  locals: readonly string[],
  { syntaxes, ignoreCase }: NameOrder,
): boolean {
  if (statement.type !== 'ImportDeclaration') return false;
  const [first] = statement.specifiers;
  const syntaxOf = (names: number): string => ['none', 'single'][names] ?? 'multiple';
  const syntax = first?.type === 'ImportNamespaceSpecifier' ? 'all' : syntaxOf(statement.specifiers.length);
  const distance = syntaxes.indexOf(syntax) - syntaxes.indexOf(syntaxOf(locals.length));
  const keyOf = (name = ''): string => (ignoreCase ? name.toLowerCase() : name);
  return distance === 0 ? keyOf(first?.local.name) > keyOf(locals[0]) : distance > 0;
}

/** Parents before siblings, then by name. */
function compare(first: string, second: string): number {
  const keyOf = (specifier: string): string =>
    specifier
      .replace(/^[./]*\.$/, '$&/')
      .replaceAll('../', '_')
      .replace('./', '-')
      .replaceAll('/', '-');
  return keyOf(first).localeCompare(keyOf(second), 'en', { sensitivity: 'base', numeric: true });
}

function isForEffect(statement: t.Statement): boolean {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.length === 0;
  return statement.type === 'ExpressionStatement';
}

function specifierLoadedBy(statement: t.Statement): string | undefined {
  if (statement.type === 'ImportDeclaration') return statement.source.value;
  if (statement.type === 'ExpressionStatement') return requiredBy(statement.expression);
  if (statement.type === 'TSImportEqualsDeclaration') {
    const reference = statement.moduleReference;
    return reference.type === 'TSExternalModuleReference' ? reference.expression.value : undefined;
  }
  if (statement.type !== 'VariableDeclaration') return undefined;
  const specifiers = statement.declarations.map(({ init }) => requiredBy(init));
  return specifiers.includes(undefined) ? undefined : specifiers[0];
}

/** `require('x')`, `require('x').y` or `require('x')('literal')`: nothing that can call the file's own code. */
function requiredBy(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'MemberExpression') return node.computed ? undefined : requiredBy(node.object);
  if (node?.type !== 'CallExpression') return undefined;
  const literals = node.arguments.filter((argument) => argument.type === 'StringLiteral');
  if (literals.length < node.arguments.length) return undefined;
  const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire ? literals[0]?.value : requiredBy(node.callee);
}

function endOf(source: SourceText, node: t.Node): number {
  const end = visibleEndOf(source, located(node));
  return endOfTrailingComments(source.text, end) ?? end;
}

function skipSpace(text: string, offset: number): number {
  return text.length - text.slice(offset).trimStart().length;
}

/** Below the shebang, directives and comments about the file; above the comments about the statement. */
function startOfFirstStatement(source: SourceText): number {
  const { text } = source;
  const { directives, interpreter } = parseSource(source).program;
  const prologue = directives.at(-1) ?? interpreter;
  const top = prologue ? endOf(source, prologue) : 0;
  const code = skipTrivia(text, top);
  const comments = commentsBetween(source, top, code);

  let start = skipSpace(text, top);
  let inLicence = false;
  for (const [index, comment] of comments.entries()) {
    if (mentionsLeadingDirective(comment.value)) break;
    const next = comments[index + 1]?.start ?? code;
    const standsApart = /\n\s*\n/.test(text.slice(comment.end, next));
    // A blank line does not part a doc comment from its declaration, but the one that opens a file is a header.
    const isLastDoc = next === code && text.startsWith('/**', comment.start);
    const isDoc = isLastDoc && (index > 0 || DESCRIBES_CODE.test(comment.value));
    const isLine = comment.type === 'CommentLine';
    inLicence = (inLicence && isLine) || (LICENCE.test(comment.value) && !DESCRIBES_CODE.test(comment.value));
    if (inLicence || FILE_PRAGMA.test(comment.value) || (standsApart && !isDoc)) start = next;
    inLicence &&= isLine && !standsApart;
  }
  return start;
}
