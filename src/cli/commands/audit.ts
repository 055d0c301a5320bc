import type { AuditEntry } from '../../audit/entry.js';
import { readText } from '../../files/disk.js';
import { packageVersion } from '../../files/install.js';
import { absolute } from '../../files/paths.js';
import { auditEntries, type AuditRun } from '../../inspect/audit.js';
import type { ProgressListener } from '../../migration/progress.js';
import { repositoryOf } from '../../project/root.js';
import { auditReport } from '../../report/audit-json.js';
import { auditText } from '../../report/audit-text.js';
import { failsCheck, worstFirst } from '../../report/audit-words.js';
import { githubAnnotations } from '../../report/github.js';
import { auditPage } from '../../report/html/audit-page.js';
import { toJson } from '../../report/json.js';
import { problemsOfAudit } from '../../report/problems.js';
import { sarifLog } from '../../report/sarif.js';
import type { AuditReport } from '../../report/shapes.js';
import { createColors } from '../../report/style.js';
import { EXIT, type Output, type ParsedCommand } from '../parsed-command.js';
import { pageSourceOf, remarksOn } from './respond.js';

export async function audit(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const found = await auditEntries({ ...parsed, onProgress });
  const report = auditReport(found);
  const fails = parsed.check && report.entries.some(failsCheck);
  return {
    stdout: render(found, report, parsed),
    stderr: remarksOn(report),
    exitCode: report.bugs ? EXIT.error : fails ? EXIT.checkFailed : EXIT.success,
  };
}

function render(found: AuditRun, report: AuditReport, parsed: ParsedCommand): string {
  const { format, paths, scopeFlags } = parsed;
  if (format === 'json') return toJson(report);
  if (format === 'html') return auditPage(report, pageSourceOf(parsed));
  if (format === 'text')
    return auditText(parsed.check ? withoutKnown(report) : report, {
      paths,
      scopeFlags,
      colors: createColors(parsed.color),
    });

  // Code hosts read paths from the top of the repository, wherever the command ran.
  const base = repositoryOf(found.cwd) ?? found.cwd;
  const problems = problemsOfAudit(auditReport({ ...found, cwd: base }));
  if (format === 'github') return githubAnnotations(problems);
  const textOf = (file: string): string | undefined => readText(absolute(base, file));
  return toJson(sarifLog(problems, { base, version: packageVersion(), textOf }));
}

/** A check speaks only of what is new. */
function withoutKnown(report: AuditReport): AuditReport {
  const entries = report.entries.map((entry) => ({
    ...entry,
    errors: entry.errors.filter(({ inBaseline }) => !inBaseline),
  }));
  const isLeft = ({ errors }: AuditEntry, at: number): boolean =>
    errors.length > 0 || report.entries[at]!.errors.length === 0;
  const left = entries.filter(isLeft).sort(worstFirst);
  return left.length > 0 ? { ...report, entries: left } : report;
}
