import { readText } from '../../files/disk.js';
import { packageVersion } from '../../files/install.js';
import { coverageOf, newFindings } from '../../migration/baseline-check.js';
import { runMigration, type Machinery, type Migration } from '../../migration/migrate.js';
import type { ProgressListener } from '../../migration/progress.js';
import { absolute, isWithin, relative } from '../../files/paths.js';
import type { FailedCommand } from '../../migration/write/failed-command.js';
import { findProjectRoot, repositoryOf } from '../../project/root.js';
import { baselineNote } from '../../report/audit-words.js';
import { gitPatch, readableDiff } from '../../report/diff.js';
import { githubAnnotations } from '../../report/github.js';
import { runReport, toJson } from '../../report/json.js';
import { passesCheck, problemsIn } from '../../report/problems.js';
import { repairText } from '../../report/repair-text.js';
import { runText, type Mode } from '../../report/run-text.js';
import { sarifLog } from '../../report/sarif.js';
import type { RunReport } from '../../report/shapes.js';
import { count, createColors } from '../../report/style.js';
import { Baseline } from '../../store/baseline.js';
import { EXIT, type ParsedCommand, type Output } from '../parsed-command.js';
import { asLines, remarksOn } from './respond.js';

export async function run(
  parsed: ParsedCommand,
  mode: Mode,
  onProgress?: ProgressListener,
  machinery?: Machinery,
): Promise<Output> {
  const write = mode === 'write' || mode === 'interactive';
  // A check shows no code, so it starts none of the project's tools.
  const options =
    mode === 'check' && parsed.format !== 'diff'
      ? { ...parsed.options, formatter: 'none' as const }
      : parsed.options;
  const repairs = parsed.repairs ? (await import('../../repairs/repairs.js')).REPAIR_STAGES : undefined;
  const whole = await runMigration({ ...parsed, options, write, onProgress }, { ...machinery, repairs });
  const migration = mode === 'check' ? withoutKnownFindings(whole, parsed) : whole;
  const report = runReport(migration);
  const stderr = asLines([
    ...(parsed.format === 'diff' ? remarksOnPatch(migration) : []),
    ...report.leftAlone
      .filter((file) => !report.files.includes(file))
      .map((file) => `Left ${file} alone: it changed on disk during the run. Run again to migrate it.`),
    ...(report.failedCommands ?? []).flatMap(describeFailure),
  ]);
  return {
    stdout: render(migration, report, parsed, mode),
    stderr: remarksOn(report) + stderr,
    exitCode: exitCodeOf(report, mode),
  };
}

function withoutKnownFindings(migration: Migration, { paths }: ParsedCommand): Migration {
  const baseline = new Baseline(migration.root);
  if (!baseline.exists) return migration;
  const { findings, gone } = newFindings(
    baseline,
    migration.findings,
    coverageOf(migration, baseline, paths.length === 0),
  );
  const note = baselineNote(
    { baseline: { known: migration.findings.length - findings.length, gone } },
    'finding',
  );
  return { ...migration, findings, notices: [...migration.notices, ...(note ? [note] : [])] };
}

function exitCodeOf(report: RunReport, mode: Mode): number {
  const { bugs, leftAlone, failedCommands = [] } = report;
  if (bugs) return EXIT.error;
  if (failedCommands.some(({ option }) => option === 'verify')) return EXIT.checkFailed;
  if (failedCommands.length + leftAlone.length > 0) return EXIT.error;
  return mode === 'check' && !passesCheck(report) ? EXIT.checkFailed : EXIT.success;
}

function describeFailure(failed: FailedCommand): string[] {
  const { option, command, cause, output } = failed;
  const shown = output
    .trimEnd()
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => `  ${line}`);
  return [`The ${option} command \`${command}\` ${cause}.`, ...shown, ...outcomeOf(failed)];
}

function outcomeOf({ option, failsWithoutChanges, notUndone }: FailedCommand): string[] {
  if (option === 'afterWrite')
    return [
      'What it changed in the written files is part of the run: "throws-migrate undo" takes back both.',
    ];
  if (notUndone) {
    return [
      "These files still hold the run's changes, since they were edited while the command ran, or such a file imports them:",
      ...notUndone.map((file) => `  ${file}`),
      'Any others were restored. Revert those edits, and "throws-migrate undo" restores these too.',
    ];
  }
  if (failsWithoutChanges === undefined) return ['The run was undone.'];
  return [
    `The run was undone. ${failsWithoutChanges ? 'The command fails without the changes too, so fix that first.' : 'The command passes without the changes. Narrow the run with paths or --only to find the cause.'}`,
  ];
}

function render(
  migration: Migration,
  report: RunReport,
  parsed: ParsedCommand,
  mode: Mode,
): Output['stdout'] {
  const { cwd, root, files, transforms, awaitsOutOfScope } = migration;
  const base = baseOf(migration);
  switch (parsed.format) {
    case 'json':
      return toJson(report);
    case 'diff':
      return gitPatch(files, base);
    case 'sarif': {
      const originals = new Map(files.map(({ path, before }) => [relative(base, path), before?.text]));
      const textOf = (file: string): string | undefined =>
        originals.get(file) ?? readText(absolute(base, file));
      const problems = problemsIn(runReport({ ...migration, cwd: base }));
      return toJson(sarifLog(problems, { base, version: packageVersion(), textOf }));
    }
    case 'github':
      return githubAnnotations(problemsIn(runReport({ ...migration, cwd: base })));
    default: {
      const colors = createColors(parsed.color);
      const diffs = mode === 'preview' ? files.map((file) => readableDiff(file, cwd, colors)) : [];
      const { scopeFlags, paths } = parsed;
      const undoArguments = findProjectRoot(cwd) === root ? [] : [relative(cwd, root)];
      return (parsed.repairs ? repairText : runText)(report, {
        mode,
        transforms,
        scopeFlags,
        paths,
        undoArguments,
        diffs,
        awaitsOutOfScope,
        colors,
      });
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
