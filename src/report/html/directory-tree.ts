import { groupBy } from '../../maps.js';
import { markup, type Content, type Markup } from './markup.js';

interface Folder<Item> {
  name: string;
  /** Those of its subdirectories too. */
  items: Item[];
  children: Folder<Item>[];
}

export interface TreeView<Item> {
  headings: readonly string[];
  /** Folders start open, level by level, while the tree has no more rows than this. */
  openRows: number;
  directoryOf(item: Item): string;
  /** One for each heading after the first, for all that lies in and under a directory. */
  cellsOf(items: readonly Item[]): Content[];
  /** Goes after the name of a row that has no rows under it. */
  noteOf?(items: readonly Item[]): Content;
  /** Rows with higher numbers come first, by the first that differs. Otherwise their names decide. */
  rankOf?(items: readonly Item[]): number[];
}

/** A table of directories in which each sums up, and opens to, those under it. */
export function directoryTree<Item>(items: readonly Item[], view: TreeView<Item>): Markup {
  const top = branchesOf(items, 0, (item) => view.directoryOf(item).split('/'));
  const openLevels = levelsThatFit(top, view.openRows);
  const rowsOf = (branches: readonly Folder<Item>[], depth: number): Content =>
    branches
      .map((branch) => ({ ...branch, rank: view.rankOf?.(branch.items) ?? [] }))
      .sort(
        (a, b) => b.rank.map((each, at) => each - a.rank[at]!).find(Boolean) ?? (a.name < b.name ? -1 : 1),
      )
      .map(({ name, items: own, children }) => {
        const note = children.length === 0 && view.noteOf?.(own);
        const cells = [
          markup`<span class="name" style="--depth:${depth}">${name}${note}</span>`,
          view.cellsOf(own).map((cell) => markup`<span>${cell}</span>`),
        ];
        if (children.length === 0) return markup`<div class="row">${cells}</div>`;
        return markup`<details${depth < openLevels && markup` open`}>
          <summary class="row">${cells}</summary>${rowsOf(children, depth + 1)}
        </details>`;
      });
  const headings = view.headings.map((heading) => markup`<span>${heading}</span>`);
  return markup`<div class="tree card"><div class="row head">${headings}</div>${rowsOf(top, 0)}</div>`;
}

/** A folder with only one folder in it shares that one's row. Files beside folders get a row of their own. */
function branchesOf<Item>(
  items: readonly Item[],
  depth: number,
  segmentsOf: (item: Item) => string[],
): Folder<Item>[] {
  return [...groupBy(items, (item) => segmentsOf(item)[depth])].map(([name, group]) => {
    if (name === undefined || name === '.') return { name: '(files here)', items: group, children: [] };
    const isLeaf = group.every((item) => segmentsOf(item).length === depth + 1);
    const children = isLeaf ? [] : branchesOf(group, depth + 1, segmentsOf);
    const only = children.length === 1 ? children[0] : undefined;
    return only ? { ...only, name: `${name}/${only.name}` } : { name, items: group, children };
  });
}

function levelsThatFit<Item>(level: readonly Folder<Item>[], rows: number): number {
  const next = level.flatMap(({ children }) => children);
  const fits = next.length > 0 && (level.length === 1 || level.length + next.length <= rows);
  return fits ? 1 + levelsThatFit(next, rows - level.length) : 0;
}
