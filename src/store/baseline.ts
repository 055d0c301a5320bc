import path from 'node:path';
import { isFile } from '../files/disk.js';
import { absolute, ancestors, pathOnDisk, relative } from '../files/paths.js';
import { groupBy } from '../maps.js';
import { repositoryOf } from '../project/root.js';
import { readStateFile, writeStateFile, type Schema } from './state-file.js';
import { STATE_FOLDER } from './state.js';

/** By file, then by what is known there, in words that hold no position: how many there are. */
type Counts = Record<string, Record<string, number>>;

type Sections = Record<'crashes' | 'findings', Counts>;

const schema: Schema<Sections> = (z) => {
  const counts = z.record(z.string(), z.record(z.string(), z.int().positive()));
  return z.object({ crashes: counts, findings: counts });
};

export interface BaselineItem {
  /** Absolute. */
  file: string;
  key: string;
  count: number;
}

/** Whether this run would have found the item, were it still there. */
export type BaselineCoverage = (file: string, key: string) => boolean;

export interface Comparison<Item> {
  /** Where there are more of a kind than were recorded, none of them is known: the new one cannot be told apart. */
  known: Set<Item>;
  /** How many recorded ones are gone. */
  gone: number;
}

/** The crashes and findings in `.throws-migrate/baseline.json`, which a team has accepted for now and commits. */
export class Baseline {
  readonly file: string;
  readonly exists: boolean;
  /** What its paths start from. */
  readonly folder: string;
  private readonly sections: Sections;

  /** Throws a UserError if the file is damaged or comes from a newer version. A package goes by its repository's. */
  constructor(root: string) {
    const fileIn = (folder: string): string => path.join(folder, STATE_FOLDER, 'baseline.json');
    this.folder = ancestors(root, repositoryOf(root) ?? root).find((each) => isFile(fileIn(each))) ?? root;
    this.file = fileIn(this.folder);
    const remedy = 'Restore it from version control, or delete it and run with --update-baseline.';
    const stored = readStateFile(this.file, schema, remedy);
    this.exists = !!stored;
    this.sections = stored ?? { crashes: {}, findings: {} };
  }

  compare<Item extends BaselineItem>(
    section: keyof Sections,
    items: readonly Item[],
    covers: BaselineCoverage,
  ): Comparison<Item> {
    const [recorded, present] = [this.sections[section], this.countsOf(items)];
    const countIn = (counts: Counts, file: string, key: string): number => counts[file]?.[key] ?? 0;
    const isKnown = ({ file, key }: Item): boolean =>
      countIn(present, this.nameOf(file), key) <= countIn(recorded, this.nameOf(file), key);
    const gone = rowsOf(recorded)
      .filter(({ file, key }) => this.isCovered(file, key, covers))
      .reduce((sum, { file, key, count }) => sum + Math.max(0, count - countIn(present, file, key)), 0);
    return { known: new Set(items.filter(isKnown)), gone };
  }

  /** What the run did not cover stays as it is. */
  update(section: keyof Sections, items: readonly BaselineItem[], covers: BaselineCoverage): void {
    const present = this.countsOf(items);
    const kept = rowsOf(this.sections[section]).filter(
      ({ file, key }) => !this.isCovered(file, key, covers) && !present[file]?.[key],
    );
    writeStateFile(this.file, { ...this.sections, [section]: countsOfRows([...kept, ...rowsOf(present)]) });
  }

  private isCovered(name: string, key: string, covers: BaselineCoverage): boolean {
    const file = absolute(this.folder, name);
    return (name !== '.' && !isFile(file)) || covers(file, key);
  }

  private nameOf(file: string): string {
    return relative(this.folder, pathOnDisk(file)) || '.';
  }

  private countsOf(items: readonly BaselineItem[]): Counts {
    return countsOfRows(items.map((item) => ({ ...item, file: this.nameOf(item.file) })));
  }
}

function rowsOf(counts: Counts): BaselineItem[] {
  return Object.entries(counts).flatMap(([file, keys]) =>
    Object.entries(keys).map(([key, count]) => ({ file, key, count })),
  );
}

/** Sorted by code unit, with a line for each key, so that branches seldom conflict. */
function countsOfRows(rows: readonly BaselineItem[]): Counts {
  const sortedBy = (field: 'file' | 'key', some: readonly BaselineItem[]): [string, BaselineItem[]][] =>
    [...groupBy(some, (row) => row[field])].sort(([a], [b]) => (a < b ? -1 : 1));
  const sum = (some: readonly BaselineItem[]): number => some.reduce((total, { count }) => total + count, 0);
  return Object.fromEntries(
    sortedBy('file', rows).map(([file, own]) => [
      file,
      Object.fromEntries(sortedBy('key', own).map(([key, same]) => [key, sum(same)])),
    ]),
  );
}
