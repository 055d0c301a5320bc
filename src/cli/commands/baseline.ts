import { relative } from '../../files/paths.js';
import { auditEntries, crashItemsOf } from '../../inspect/audit.js';
import { coverageOf } from '../../migration/baseline-check.js';
import { itemsOfFinding } from '../../migration/known-findings.js';
import { runMigration } from '../../migration/migrate.js';
import type { ProgressListener } from '../../migration/progress.js';
import { remarksOf } from '../../report/json.js';
import { count } from '../../report/style.js';
import { Baseline } from '../../store/baseline.js';
import { UserError } from '../../user-error.js';
import type { Output, ParsedCommand } from '../parsed-command.js';
import { respond } from './respond.js';

type Run = Parameters<typeof remarksOf>[0];

export async function recordCrashes(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const audit = await auditEntries({ ...parsed, onProgress });
  const items = crashItemsOf(audit.items);
  refuseAfterBugs(audit);
  audit.baseline.update('crashes', items, audit.covers);
  return recorded(
    parsed,
    audit,
    audit.baseline,
    items.length,
    'error that ends in a crash or hang',
    'errors that end in a crash or hang',
  );
}

export async function recordFindings(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const migration = await runMigration({
    ...parsed,
    options: { ...parsed.options, formatter: 'none' },
    onProgress,
  });
  const baseline = new Baseline(migration.root);
  const items = migration.findings.flatMap((finding) => itemsOfFinding(finding, baseline.folder));
  refuseAfterBugs(migration);
  baseline.update('findings', items, coverageOf(migration, baseline, parsed.paths.length === 0));
  return recorded(parsed, migration, baseline, migration.findings.length, 'finding', 'findings');
}

function refuseAfterBugs({ bugs: [bug], cwd }: Run): void {
  if (!bug) return;
  const file = relative(cwd, bug.file);
  throw new UserError(
    `The baseline was left as it is: a bug in throws-migrate kept ${file} from being checked (${bug.message}).`,
  );
}

function recorded(
  parsed: ParsedCommand,
  run: Run,
  baseline: Baseline,
  amount: number,
  ...nouns: [string, string]
): Output {
  const report = {
    version: 1 as const,
    file: relative(run.cwd, baseline.file),
    recorded: amount,
    ...remarksOf(run),
  };
  return respond(
    parsed,
    report,
    ({ file }) =>
      `Recorded ${count(amount, ...nouns)} in ${file}. Commit it: --check now reports only new ones.\n`,
  );
}
