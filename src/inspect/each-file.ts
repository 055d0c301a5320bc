import type { ts } from 'ts-morph';
import type { AuditedAnalysis } from '../migration/audited-analysis.js';
import type { Bug } from '../migration/bug.js';
import { NO_CHANGES } from '../migration/draft.js';
import { forEachFile } from '../migration/progress.js';
import type { Workspace } from '../migration/workspace.js';
import type { SkippedFile } from '../project/project.js';

export interface Inspection<Item> {
  cwd: string;
  items: Item[];
  skippedFiles: SkippedFile[];
  bugs: Bug[];
  notices: string[];
}

export interface FileQuestion<Item> {
  title: string;
  /** The name under which the last run's answer is reused, while no edit reaches what the file calls. */
  topic?: string;
  itemsIn(analysis: AuditedAnalysis, file: ts.SourceFile): Item[];
}

/** Asks the analysis the same thing about each file that the workspace covers. */
export async function inspectFiles<Item>(
  workspace: Workspace,
  { title, topic, itemsIn }: FileQuestion<Item>,
): Promise<Inspection<Item>> {
  const { cwd, project } = workspace;
  const items: Item[][] = [];
  const bugs: Bug[] = [];
  let skippedFiles = [...project.skipped];
  for (const unit of project.units) {
    const bench = workspace.load(unit);
    skippedFiles = skippedFiles.concat(bench.skipped);
    await forEachFile(title, bench.treesOf(NO_CHANGES), workspace.onProgress, (tree) => {
      const context = bench.contextOf(NO_CHANGES);
      const work = (): Item[] => itemsIn(context.analysis, tree);
      const recalled = (): Item[] =>
        (topic ? bench.recallOf(NO_CHANGES)?.resultFor(topic, tree.fileName, work) : undefined) ?? work();
      items.push(context.contain(tree.fileName, bugs, recalled) ?? []);
    });
  }
  return { cwd, items: items.flat(), skippedFiles, bugs, notices: project.notices() };
}
