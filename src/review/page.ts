import path from 'node:path';
import { diffLines } from 'diff';
import type { Change } from '../edits/change.js';
import { listOf } from '../edits/escape.js';
import { groupBy } from '../maps.js';
import { pathOnDisk } from '../files/paths.js';
import type { Place } from '../files/place.js';
import type { Offer } from '../migration/decider.js';
import { forTerminal } from '../report/escape.js';
import { count, type Colors } from '../report/style.js';
import { CONTEXT_LINES, excerptOf } from '../edits/excerpt.js';
import type { Item } from './queue.js';

/** Coloured lines of any length. The head stays in view while the body scrolls. */
export interface Page {
  head: string[];
  body: string[];
}

export interface PageContext {
  offer: Offer;
  cwd: string;
  colors: Colors;
}

export function pageOf(item: Item, context: PageContext): Page {
  return item.changes.length > 1 ? groupPage(item, context) : changePage(item, context);
}

function changePage({ first: change, position, total }: Item, context: PageContext): Page {
  const { bold, cyan, dim, yellow } = context.colors;
  const place = forTerminal(locate(change, context));
  const message = forTerminal(change.message);
  const why = change.explain?.((step) => locate(step, context)) ?? [];
  const notes = [...why, ...needsOf(change, context)].map((line) => dim(forTerminal(line)));
  return {
    head: [
      `${bold(`${change.transform} ${position}/${total}`)}  ${cyan(place)}`,
      change.safe ? message : yellow(`${bold('Unsafe:')} ${message}`),
    ],
    body: [...diffOf(change, context), ...(notes.length > 0 ? ['', ...notes] : [])],
  };
}

/** One change shows what they are like, and a line for each says the rest. */
function groupPage({ first, changes, position, total }: Item, context: PageContext): Page {
  const { bold, cyan, dim, green } = context.colors;
  const range = `${position}-${position + changes.length - 1}/${total}`;
  const files = count(new Set(changes.map(({ file }) => file)).size, 'file');
  const [title, promise] = first.group
    ? [`${changes.length} functions are proven not to throw`, `Each gets ${green('@throws {never}')}.`]
    : [`${changes.length} safe changes in ${files}`, 'The code will behave as before.'];
  const example = first.group
    ? []
    : [
        `The first, at ${cyan(forTerminal(locate(first, context)))}:`,
        ...diffOf(first, context),
        ...needsOf(first, context).map((line) => dim(forTerminal(line))),
        '',
      ];
  const list = changes.flatMap(({ file, line, message }, index) => [
    ...(file === changes[index - 1]?.file
      ? []
      : [cyan(forTerminal(path.relative(context.cwd, pathOnDisk(file))))]),
    `${String(context.offer.lineOnDisk(file, line)).padStart(6)}  ${forTerminal(message)}`,
  ]);
  return {
    head: [
      `${bold(`${first.transform} ${range}`)}  ${title}`,
      `${promise} Decide them together, or press o to see each.`,
    ],
    body: [...example, ...list],
  };
}

function locate({ file, line }: Place, { offer, cwd }: PageContext): string {
  return `${path.relative(cwd, pathOnDisk(file))}:${offer.lineOnDisk(file, line)}`;
}

function needsOf({ imports = [], newFiles = [] }: Change, { cwd }: PageContext): string[] {
  return [
    ...[...groupBy(imports, ({ specifier }) => specifier)].map(([specifier, needs]) => {
      const names = listOf([
        ...new Set(needs.flatMap(({ names }) => names.map(({ local }) => `\`${local}\``))),
      ]);
      return specifier
        ? `Also imports ${names} from '${specifier}'.`
        : `Also defines ${names} at the top of this file.`;
    }),
    ...newFiles.map((file) => `Also creates ${path.relative(cwd, file.path)}, which all such changes share.`),
  ];
}

function diffOf(change: Change, { offer, colors }: PageContext): string[] {
  const { before, after } = excerptOf(change, offer.textOf(change.file));
  const rows = diffLines(before, after).flatMap(({ added, removed, value }) => {
    const mark = added ? '+' : removed ? '-' : ' ';
    const lines = value.replace(/\r?\n$/, '').split(/\r?\n/);
    return lines.map((line) => ({ mark, text: forTerminal(line).replaceAll('\t', '  ') }));
  });

  const isChanged = (row: { mark: string }): boolean => row.mark !== ' ';
  const isShown = rows.map((_, at) =>
    rows.slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1).some(isChanged),
  );
  // Deeply nested code would not fit in 80 columns with its indentation.
  const margin = rows.reduce(
    (least, { text }, at) => (isShown[at] && text.trim() ? Math.min(least, text.search(/\S/)) : least),
    Infinity,
  );

  return rows.flatMap(({ mark, text }, at) => {
    if (!isShown[at]) return isShown[at - 1] && isShown.includes(true, at) ? [colors.dim('  ⋮')] : [];
    const line = `${mark} ${text.slice(margin)}`;
    return mark === ' ' ? line : mark === '+' ? colors.green(line) : colors.red(line);
  });
}
