// Presents a .vue or .svelte file as one module: its scripts at their own offsets, with the markup blanked out.

import { ts } from 'ts-morph';
import { pathOnDisk, SCRIPT_MARK } from '../files/paths.js';
import { scriptBlocksIn, type ScriptBlock } from './script-blocks.js';
import type { Refusal } from './syntax-trees.js';

export interface ComponentScript {
  /** What the compiler calls it. */
  path: string;
  text: string;
  /** The component's text for a changed `text`. Throws if a change reaches into the markup. */
  whole(text: string): string;
}

/** White space that code does not use, by which blanked markup is found again, with the kind of script after it. */
const BLANK_EDGES = { module: '\u2003', instance: '\u2002' };
/** An undeclared name, and so a value about which nothing is known. */
export const MARKUP = '$markup';

/** Undefined for a component without a script. */
export function scriptOf(file: string, whole: string): ComponentScript | Refusal | undefined {
  const blocks = scriptBlocksIn(file, whole);
  if ('cause' in blocks) return blocks;
  const last = blocks.at(-1);
  if (!last) return undefined;
  const foreign = blocks.find(({ language }) => !/^[jt]sx?$/.test(language));
  if (foreign) return { cause: `its script is written in ${foreign.language}` };
  const language = blocks
    .map((block) => block.language)
    .sort()
    .at(-1);
  const path = `${file}${SCRIPT_MARK}.${language}`;

  const markups = blocks.map(({ start }, index) => whole.slice(blocks[index - 1]?.end ?? 0, start));
  const blanks = markups.map(
    (markup, index) =>
      markup.slice(0, -1).replace(/[^\r\n]/g, ' ') +
      BLANK_EDGES[blocks[index]!.isInstance ? 'instance' : 'module'],
  );
  const scripts = blocks.map(({ start, end }) => whole.slice(start, end));
  const code = scripts.map((script, index) => blanks[index] + script).join('');
  const after = whole.slice(last.end);
  const trailer = trailerFor(path, code, markups.join('') + after);

  return {
    path,
    text: code + trailer,
    whole(text) {
      const changed = split(cutOut(text, trailer).join(''), blanks);
      assertInReach(blocks, scripts, changed);
      return changed.map((script, index) => markups[index] + script).join('') + after;
    },
  };
}

/** The statements that loading a file runs. Those that set up a component run when an instance is made. */
export function statementsRunOnLoad({ fileName, text, statements }: ts.SourceFile): readonly ts.Statement[] {
  if (pathOnDisk(fileName) === fileName) return statements;
  const lastEdge = (edge: string, statement: ts.Statement): number =>
    text.lastIndexOf(edge, statement.getStart());
  // The last ones stand for the markup.
  const trailer = text.lastIndexOf(`while (${MARKUP}(`);
  return statements.filter(
    (each) =>
      each.end <= trailer && lastEdge(BLANK_EDGES.module, each) > lastEdge(BLANK_EDGES.instance, each),
  );
}

/** Code that stands for what the markup and the parent may do: use what they name, and assign to its variables. */
function trailerFor(path: string, code: string, markup: string): string {
  const words = new Set(markup.match(/[\p{ID_Continue}$]+/gu));
  const { statements } = ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true);
  const uses = statements.flatMap((statement) => {
    if (ts.isFunctionDeclaration(statement))
      return statement.name && words.has(statement.name.text) ? [statement.name.text] : [];
    if (!ts.isVariableStatement(statement)) return [];
    const { declarations, flags } = statement.declarationList;
    const isConstant = (flags & ts.NodeFlags.Const) !== 0;
    // `export let` declares a Svelte prop.
    const isProp =
      !isConstant && statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
    const names = declarations
      .flatMap(({ name }) => namesIn(name))
      .filter((name) => isProp || words.has(name));
    return names.map((name) => (isConstant ? name : `${name} = ${MARKUP}`));
  });
  const exported = /\bexport\s+default\b/.test(code) ? '' : `export default ${MARKUP}\n`;
  // The blank lines keep it out of the context that a review shows.
  return `\n\n\n\n\nwhile (${MARKUP}(${uses.join(', ')})) {}\n${exported}`;
}

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

/** The text after each blank. What was put before the first one joins the first script. */
function split(text: string, blanks: readonly string[]): string[] {
  const parts = [text];
  for (const blank of blanks) parts.push(...cutOut(parts.pop()!, blank));
  const [before = '', first = '', ...others] = parts;
  return [before + first, ...others];
}

function cutOut(text: string, part: string): [string, string] {
  const at = text.indexOf(part);
  if (at < 0) throw new Error('It would change the markup.');
  return [text.slice(0, at), text.slice(at + part.length)];
}

/** The compiler sees one scope where the framework has two. */
function assertInReach(
  blocks: readonly ScriptBlock[],
  before: readonly string[],
  after: readonly string[],
): void {
  const textOf = (scripts: readonly string[], isInstance: boolean): string =>
    scripts.filter((_, index) => blocks[index]?.isInstance === isInstance).join('\n');
  for (const [declaration, name] of textOf(after, true).matchAll(/\bfunction (\w+)/g)) {
    if (!textOf(before, true).includes(declaration) && textOf(after, false).includes(`${name}(`)) {
      throw new Error(`It would need \`${name}\` from the component's other script.`);
    }
  }
}
