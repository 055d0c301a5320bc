import type { ts } from 'ts-morph';
import type { AuditEntry } from '../audit/entry.js';
import { AUDIT_SUBJECT, readOptOuts, type OptOut } from '../migration/opt-out-comments.js';
import { isParserRefusal } from '../migration/propose.js';
import type { ScopeRequest } from '../migration/request.js';
import { Workspace } from '../migration/workspace.js';
import { inspectFiles, type Inspection } from './each-file.js';

export type AuditRun = Inspection<{ entry: AuditEntry; isIgnored: boolean }>;

/** Whoever has opted out of one of these findings has accepted the crash that it warns of. */
const CRASH_RULES = ['floating-rejection', 'uncaught-callback'];

export async function auditEntries(request: ScopeRequest): Promise<AuditRun> {
  const workspace = new Workspace(request);
  // No answer is reused, as a route's outcome also depends on the code that mounts it.
  const audit: AuditRun = await inspectFiles(workspace, {
    title: 'Following errors to their handlers',
    itemsIn(analysis, file) {
      const entries = analysis.entriesIn(file);
      const optOuts = entries.length > 0 ? optOutsIn(file) : [];
      return entries.map((entry) => ({ entry, isIgnored: optOuts.some((each) => covers(each, entry)) }));
    },
  });
  const { include } = workspace.options;
  if (!request.paths?.length && include.length > 0)
    audit.notices.push(
      `This covers only "include" (${include.join(', ')}). To audit everything, give the path ".".`,
    );
  return audit;
}

/** ESLint's comments do not count: a legacy file that turns the linter off is where crashes are likeliest. */
function optOutsIn({ fileName, text }: ts.SourceFile): OptOut[] {
  try {
    return readOptOuts({ path: fileName, text }).filter(({ directive }) => !directive.startsWith('eslint'));
  } catch (error) {
    if (isParserRefusal(error)) return [];
    throw error;
  }
}

function covers({ subject, from, to }: OptOut, { line, errors }: AuditEntry): boolean {
  const applies =
    subject === AUDIT_SUBJECT || (CRASH_RULES.includes(subject) && errors[0]?.outcome === 'crash');
  return applies && from <= line && line <= to;
}
