import type { ts } from 'ts-morph';
import { isFatal, type AuditEntry, type EntryError } from '../audit/entry.js';
import { FINDING_RULES } from '../config/finding-rules.js';
import type { Place } from '../files/place.js';
import { AUDIT_SUBJECT, readOptOuts, type OptOut } from '../migration/opt-out-comments.js';
import { isParserRefusal } from '../migration/propose.js';
import type { ScopeRequest } from '../migration/request.js';
import { Workspace } from '../migration/workspace.js';
import { Baseline, type BaselineItem } from '../store/baseline.js';
import { inspectFiles, type Inspection } from './each-file.js';

type AuditItem = { entry: AuditEntry; isIgnored: boolean };

export interface AuditRun extends Inspection<AuditItem> {
  baseline: Baseline;
  /** How many errors the baseline has, and how many of its own are gone. */
  compared: { known: number; gone: number };
  covers(file: string): boolean;
}

export async function auditEntries(request: ScopeRequest): Promise<AuditRun> {
  const workspace = new Workspace(request);
  const baseline = new Baseline(workspace.project.root);
  // No answer is reused, as a route's outcome also depends on the code that mounts it.
  const audit = await inspectFiles<AuditItem>(workspace, {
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
  const isCovered = (file: string): boolean => workspace.covers(file);
  const { known, gone } = baseline.compare('crashes', crashItemsOf(audit.items), isCovered);
  for (const { error } of known) error.inBaseline = true;
  return { ...audit, baseline, compared: { known: known.size, gone }, covers: isCovered };
}

/** An error counts once for each of its reasons, so that a new `throw` of an old class is new. */
export function crashItemsOf(items: readonly AuditItem[]): (BaselineItem & { error: EntryError })[] {
  return items.flatMap(({ entry: { file, name, errors }, isIgnored }) =>
    (isIgnored ? [] : errors.filter(isFatal)).map((error) => ({
      error,
      file,
      key: `${name}: ${error.error}`,
      count: Math.max(1, error.reasons.length),
    })),
  );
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

function covers({ subject, from, to }: OptOut, { file, line, errors }: AuditEntry): boolean {
  const applies = subject === AUDIT_SUBJECT || (!!FINDING_RULES[subject]?.meansCrash && errors.some(isFatal));
  const isWithin = (place: Place): boolean => place.file === file && from <= place.line && place.line <= to;
  // A finding may stand inside its entry, as a dropped promise does in its route.
  const coversEachCrash =
    subject !== AUDIT_SUBJECT && errors.filter(isFatal).every(({ chain }) => chain.some(isWithin));
  return applies && (isWithin({ file, line }) || coversEachCrash);
}
