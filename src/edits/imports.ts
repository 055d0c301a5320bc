import j, { type ASTNode } from 'jscodeshift';
import type * as t from '@babel/types';
import type { Edit, ImportNeed } from './change.js';
import { leadingLoads, placeImport, type ImportPlace } from './import-place.js';
import { hasLineBreak, indentAt } from './lines.js';
import type { NameOrder } from './lint-rules.js';
import { located, parseSource, type Located } from './parse.js';
import { printInline } from './print.js';
import { commentsBetween, needsSemicolonAt } from './statement-bounds.js';
import { detectStyle, lineBreakAt } from './style.js';
import type { SourceText } from './transform.js';

/** `import-equals` is TypeScript's `import x = require()`, for CommonJS files that may not use `import`. */
export type ImportSyntax = 'import' | 'require' | 'import-equals';

/** How one file refers to a module. */
export interface ModuleLink {
  specifier: string;
  syntax: ImportSyntax;
  /** Loading the module has no effects, so its import may go between others to keep them sorted. */
  inert?: boolean;
  /** Where it is the first import of its kind, a blank line sets it off from the others. */
  startsGroup?: boolean;
  /** `../a` and `./b` are of two kinds. */
  partsParents?: boolean;
  /** Where the lint sorts imports by their names, and not by their modules. */
  nameOrder?: NameOrder;
  /** The names are types. `inline` lets them join an import of values, as `type A`. */
  types?: 'inline' | 'statement';
}

type Names = ImportNeed['names'];

/** Before any other insertion at the same offset. */
export const FIRST = -1_000_000;

/** The locals must be free in the file. The names join an import of that module, or get a statement of their own. */
export function needImport(source: SourceText, link: ModuleLink, names: Names): ImportNeed {
  const toEdits = mergeNames(source, link) ?? addStatement(source, link);
  return { specifier: link.specifier, names, toEdits };
}

function addStatement(source: SourceText, link: ModuleLink): ImportNeed['toEdits'] {
  if (!link.nameOrder?.syntaxes.length) return addStatementAt(placeImport(source, link), source, link);
  return (names) => {
    const place = placeImport(
      source,
      link,
      names.map(({ local }) => local),
    );
    return addStatementAt(place, source, link)(names);
  };
}

/** The file is read now, while it is the one that is parsed; the names are known only once changes are accepted. */
function addStatementAt(
  { offset, side, apart }: ImportPlace,
  source: SourceText,
  link: ModuleLink,
): ImportNeed['toEdits'] {
  const { text } = source;
  const style = detectStyle(source);
  const space = spaceInBraces(source);
  const lineBreak = lineBreakAt(text, offset);
  const newLine = lineBreak + indentAt(text, offset);
  const joinsNext = side === 'above' ? /[([`+\-<]/.test(text.charAt(offset)) : needsSemicolonAt(text, offset);
  const insert = (text: string, order: number): Edit => ({ start: offset, end: offset, text, order });

  function build(names: Names): ASTNode[] {
    const from = j.stringLiteral(link.specifier);
    const pairs = names.map(({ imported, local }) => [j.identifier(imported), j.identifier(local)] as const);
    if (link.syntax === 'import')
      return [
        j.importDeclaration(
          pairs.map((pair) => j.importSpecifier(...pair)),
          from,
          link.types ? 'type' : 'value',
        ),
      ];
    const pattern = j.objectPattern(
      pairs.map(([key, value]) => j.objectProperty.from({ key, value, shorthand: key.name === value.name })),
    );
    const takeFrom = (module: j.Identifier | j.CallExpression): ASTNode =>
      j.variableDeclaration('const', [j.variableDeclarator(pattern, module)]);
    if (link.syntax === 'require') return [takeFrom(j.callExpression(j.identifier('require'), [from]))];
    const holder = j.identifier(`${names[0]?.local}Module`);
    while (text.includes(holder.name)) holder.name += '_';
    return [j.tsImportEqualsDeclaration(holder, j.tsExternalModuleReference(from)), takeFrom(holder)];
  }
  return (names) => {
    const printed = build(names).map((node) =>
      printInline(node, style).replace(/\{ (.*?) \}/, (_, list) => `{${space}${list}${space}}`),
    );
    const statement = printed.join(newLine) + (joinsNext && !style.semicolon ? ';' : '');

    // The blank line is an edit of its own, which several imports share.
    if (side === 'below')
      return [...(apart ? [insert(lineBreak, FIRST - 1)] : []), insert(newLine + statement, FIRST)];
    return [insert(statement + newLine, FIRST), ...(apart ? [insert(newLine, FIRST + 1)] : [])];
  };
}

function mergeNames(source: SourceText, link: ModuleLink): ImportNeed['toEdits'] | undefined {
  const { text } = source;
  const ofTypes = link.types && findNamedImports(source, link, 'type');
  const found = ofTypes ?? (link.types === 'statement' ? undefined : findNamedImports(source, link, 'value'));
  const first = found?.members[0];
  const last = found?.members.at(-1);
  if (!found || !first || !last) return undefined;
  // A name added between others could take over their comments.
  if (commentsBetween(source, found.holder.start, found.holder.end).length > 0) return undefined;

  const print = (name: Names[number]): string =>
    (link.types && !ofTypes ? 'type ' : '') + printName(name, link.syntax);
  if (last.type === 'ImportDefaultSpecifier') {
    // A type-only import has a default or names, never both.
    if (ofTypes || text.slice(last.end, found.holder.end).trimStart().startsWith(',')) return undefined;
    const space = spaceInBraces(source);
    return (names) => [
      { start: last.end, end: last.end, text: `, {${space}${names.map(print).join(', ')}${space}}` },
    ];
  }

  const onePerLine = hasLineBreak(text.slice(found.holder.start, last.start));
  const gap = onePerLine ? lineBreakAt(text, last.start) + indentAt(text, last.start) : ' ';
  const named = found.members.filter((member) => member.type !== 'ImportDefaultSpecifier');
  // Core `sort-imports` goes by the local name, and minds case unless told not to.
  const keyOf = (imported: string, local: string): string => {
    if (!link.nameOrder) return imported.toLowerCase();
    return link.nameOrder.ignoreCase ? local.toLowerCase() : local;
  };
  const keyOfMember = ({ start, end }: Located): string => {
    const words = text.slice(start, end).replace(/^type\s+/, '');
    return keyOf(words, words.split(/[\s:]+/).at(-1)!);
  };
  return (names) =>
    names.map((name) => {
      const next = named.find((member) => keyOfMember(member) > keyOf(name.imported, name.local));
      return next
        ? { start: next.start, end: next.start, text: `${print(name)},${gap}`, order: FIRST }
        : { start: last.end, end: last.end, text: `,${gap}${print(name)}` };
    });
}

/** `import { a } from 'x'`, `import a from 'x'`, or `const { a } = require('x')` above all other code. */
function findNamedImports(
  source: SourceText,
  { specifier, syntax }: ModuleLink,
  kind: 'type' | 'value',
): { holder: Located; members: Located[] } | undefined {
  const { program } = parseSource(source);
  const statements = syntax === 'import' ? program.body : leadingLoads(program).map((load) => load.statement);
  for (const statement of statements) {
    const members =
      syntax === 'import' ? importedBy(statement, specifier, kind) : requiredBy(statement, specifier);
    const takesMore = members.every(
      ({ type }) => type !== 'ImportNamespaceSpecifier' && type !== 'RestElement',
    );
    if (members.length > 0 && takesMore) return { holder: located(statement), members: members.map(located) };
  }
  return undefined;
}

function importedBy(statement: t.Statement, specifier: string, kind: 'type' | 'value'): t.Node[] {
  if (statement.type !== 'ImportDeclaration' || (statement.importKind ?? 'value') !== kind) return [];
  return statement.source.value === specifier ? statement.specifiers : [];
}

function requiredBy(statement: t.Statement, specifier: string): t.Node[] {
  if (statement.type !== 'VariableDeclaration') return [];
  for (const { id, init } of statement.declarations) {
    if (id.type !== 'ObjectPattern' || init?.type !== 'CallExpression' || init.callee.type !== 'Identifier')
      continue;
    const [argument] = init.arguments;
    if (argument?.type === 'StringLiteral' && argument.value === specifier) return id.properties;
  }
  return [];
}

function printName({ imported, local }: Names[number], syntax: ImportSyntax): string {
  if (imported === local) return local;
  return syntax === 'import' ? `${imported} as ${local}` : `${imported}: ${local}`;
}

function spaceInBraces({ text }: SourceText): string {
  const sample = /^(?:import|export|const)\s[\w\s,]*\{( ?)\w/m.exec(text);
  return sample?.[1] ?? ' ';
}
