import path from 'node:path';
import type { ts } from 'ts-morph';
import type { Analysis } from '../analysis/index.js';
import { groupBy } from '../maps.js';
import type { Bug } from '../migration/bug.js';
import { Workspace } from '../migration/workspace.js';
import type { SkippedFile } from '../project/project.js';
import { NO_CHANGES } from '../migration/draft.js';
import { Planner } from '../migration/planner.js';
import { chosenTransforms, type ScopeRequest, type TransformChoice } from '../migration/request.js';
import { loadStages } from '../migration/stages.js';

/** The files directly in one directory, without those of its subdirectories. */
export interface DirectoryStatus {
  directory: string;
  files: number;
  /** The files with no change left to apply or reject. */
  filesDone: number;
  functions: number;
  /** The functions whose every call is resolved. */
  complete: number;
  /** The changes that are neither applied nor rejected. */
  pending: number;
  /** The other directories that this one calls into and that have pending changes. */
  waitsFor: string[];
}

export interface Status {
  cwd: string;
  directories: DirectoryStatus[];
  /** The directory to migrate next, unless all are done. */
  next: string | undefined;
  skippedFiles: SkippedFile[];
  bugs: Bug[];
  notices: string[];
}

export async function surveyStatus(request: ScopeRequest & TransformChoice): Promise<Status> {
  const stages = await loadStages(chosenTransforms(request));
  // What to adopt next lies outside `include`.
  const workspace = new Workspace({ ...request, options: { include: [], ...request.options } });
  const rows = new Map<string, DirectoryStatus>();
  const bugs: Bug[] = [];
  let skippedFiles = [...workspace.project.skipped];

  await new Planner(workspace, stages).survey((changes, bench, crashes) => {
    bugs.push(...crashes);
    const context = bench.contextOf(NO_CHANGES);
    const pendingByFile = groupBy(changes, ({ file }) => file);
    skippedFiles = skippedFiles.concat(bench.skipped);
    for (const tree of bench.treesOf(NO_CHANGES)) {
      const row = rowFor(rows, path.dirname(tree.fileName));
      const work = (): FileCounts => countsOf(tree, context.analysis);
      const counts = context.contain(
        tree.fileName,
        bugs,
        () => bench.recallOf(NO_CHANGES)?.resultFor('counts', tree.fileName, work) ?? work(),
      );
      const pending = pendingByFile.get(tree.fileName)?.length ?? 0;
      row.files++;
      row.filesDone += pending === 0 ? 1 : 0;
      row.functions += counts?.functions ?? 0;
      row.complete += counts?.complete ?? 0;
      row.pending += pending;
      row.waitsFor.push(...(counts?.callees.map(({ file }) => path.dirname(file)) ?? []));
    }
  });

  for (const row of rows.values()) {
    const callees = [...new Set(row.waitsFor)].sort();
    row.waitsFor = callees.filter((callee) => callee !== row.directory && rows.get(callee)?.pending);
  }
  const directories = [...rows.values()].sort((a, b) => (a.directory < b.directory ? -1 : 1));
  const next = nextDirectory(directories);
  return { cwd: workspace.cwd, directories, next, skippedFiles, bugs, notices: workspace.project.notices() };
}

interface FileCounts {
  functions: number;
  complete: number;
  callees: { file: string }[];
}

function countsOf(tree: ts.SourceFile, analysis: Analysis): FileCounts {
  const functions = analysis.functionsIn(tree);
  const callees = analysis.calleeFilesOf(tree).map((file) => ({ file }));
  return {
    functions: functions.length,
    complete: functions.filter(({ complete }) => complete).length,
    callees,
  };
}

function rowFor(rows: Map<string, DirectoryStatus>, directory: string): DirectoryStatus {
  const counts = { files: 0, filesDone: 0, functions: 0, complete: 0, pending: 0 };
  const row = rows.get(directory) ?? { directory, ...counts, waitsFor: [] };
  rows.set(directory, row);
  return row;
}

/**
 * Callees come before callers: a directory reaches more than any that it calls, unless they call each other.
 * Within such a cycle, the one that waits for the fewest goes first, and then the smallest.
 */
function nextDirectory(directories: readonly DirectoryStatus[]): string | undefined {
  const callees = new Map(directories.map((row) => [row.directory, row.waitsFor]));
  const ranked = directories
    .filter(({ pending }) => pending > 0)
    .map((row) => {
      const reached = new Set([row.directory]);
      for (const directory of reached) for (const callee of callees.get(directory) ?? []) reached.add(callee);
      return { ...row, reach: reached.size };
    })
    .sort((a, b) => a.reach - b.reach || a.waitsFor.length - b.waitsFor.length || a.pending - b.pending);
  return ranked[0]?.directory;
}
