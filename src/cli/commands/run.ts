import { runMigration, type Machinery, type Migration } from '../../migration/migrate.js';
import type { ProgressListener } from '../../migration/progress.js';
import { isWithin, relative } from '../../files/paths.js';
import { findProjectRoot, repositoryOf } from '../../project/root.js';
import { gitPatch, readableDiff } from '../../report/diff.js';
import { githubAnnotations } from '../../report/github.js';
import { runReport, toJson } from '../../report/json.js';
import { passesCheck, problemsIn } from '../../report/problems.js';
import { runText, type Mode } from '../../report/run-text.js';
import { sarifLog } from '../../report/sarif.js';
import type { RunReport } from '../../report/shapes.js';
import { count, createColors } from '../../report/style.js';
import { EXIT, type ParsedCommand, type Output } from '../parsed-command.js';
import { packageVersion } from '../version.js';
import { asLines, remarksOn } from './respond.js';

export async function run(
  parsed: ParsedCommand,
  mode: Mode,
  onProgress?: ProgressListener,
  machinery?: Machinery,
): Promise<Output> {
  const write = mode === 'write' || mode === 'interactive';
  const migration = await runMigration({ ...parsed, write, onProgress }, machinery);
  const report = runReport(migration);
  const stderr = asLines([
    ...(parsed.format === 'diff' ? remarksOnPatch(migration) : []),
    ...report.leftAlone.map(
      (file) => `Left ${file} alone: it changed on disk during the run. Run again to migrate it.`,
    ),
  ]);
  const checked = mode === 'check' && !passesCheck(report) ? EXIT.checkFailed : EXIT.success;
  return {
    stdout: render(migration, report, parsed, mode),
    stderr: remarksOn(report) + stderr,
    exitCode: report.leftAlone.length > 0 ? EXIT.error : checked,
  };
}

function render(
  migration: Migration,
  report: RunReport,
  parsed: ParsedCommand,
  mode: Mode,
): Output['stdout'] {
  const { cwd, root, files, transforms } = migration;
  const base = baseOf(migration);
  switch (parsed.format) {
    case 'json':
      return toJson(report);
    case 'diff':
      return gitPatch(files, base);
    case 'sarif':
      return toJson(sarifLog(problemsIn(runReport({ ...migration, cwd: base })), base, packageVersion()));
    case 'github':
      return githubAnnotations(problemsIn(runReport({ ...migration, cwd: base })));
    case 'text': {
      const colors = createColors(parsed.color);
      const diffs = mode === 'preview' ? files.map((file) => readableDiff(file, cwd, colors)) : [];
      const { scopeArguments } = parsed;
      const undoArguments = findProjectRoot(cwd) === root ? [] : [relative(cwd, root)];
      return runText(report, { mode, transforms, scopeArguments, undoArguments, diffs, colors });
    }
  }
}

/** Git and code hosts read paths from the top of the repository, wherever the command ran. */
function baseOf({ cwd, root, files }: Migration): string {
  return repositoryOf(cwd) ?? (files.every(({ path }) => isWithin(cwd, path)) ? cwd : root);
}

/** What a patch cannot say for itself. */
function remarksOnPatch(migration: Migration): string[] {
  const remarks: string[] = [];
  const held = migration.changes.filter(({ status }) => status === 'held').length;
  const dropped = migration.changes.filter(({ status }) => status === 'dropped').length;
  if (held > 0) remarks.push(`The patch leaves out ${count(held, 'unsafe change')}; --unsafe takes them in.`);
  if (dropped > 0)
    remarks.push(`The patch leaves out ${count(dropped, 'change')} that the safety check dropped.`);
  if (migration.files.some(({ path }) => !isWithin(migration.cwd, path))) {
    remarks.push(
      `Apply the patch in ${baseOf(migration)}: here, git would leave out the files above this folder.`,
    );
  }
  return remarks;
}
