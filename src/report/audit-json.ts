import type { AuditEntry, EntryError } from '../audit/entry.js';
import type { AuditRun } from '../inspect/audit.js';
import { worstFirst } from './audit-words.js';
import { byPlace, located, remarksOf, stepRecords } from './json.js';
import type { AuditReport } from './shapes.js';

export function auditReport(audit: AuditRun): AuditReport {
  const entriesWith = (isIgnored: boolean): AuditEntry[] =>
    audit.items
      .filter((item) => item.isIgnored === isIgnored)
      .map(({ entry }) => entryRecord(audit.cwd, entry))
      .sort((a, b) => worstFirst(a, b) || byPlace(a, b));
  return {
    version: 1,
    entries: entriesWith(false),
    ignored: entriesWith(true),
    ...(audit.baseline.exists && { baseline: audit.compared }),
    ...remarksOf(audit),
  };
}

function entryRecord(cwd: string, entry: AuditEntry): AuditEntry {
  const { kind, name, file, line, framework, callerUnknown, complete } = entry;
  const errors = entry.errors.map((error) => errorRecord(cwd, error));
  const unknownCalls = stepRecords(cwd, entry.unknownCalls);
  return located(
    cwd,
    withoutAbsent({ kind, name, file, line, framework, callerUnknown, complete, errors, unknownCalls }),
  );
}

function errorRecord(cwd: string, error: EntryError): EntryError {
  return withoutAbsent({
    ...error,
    origin: located(cwd, error.origin),
    chain: stepRecords(cwd, error.chain),
  });
}

/** So that the API gives what the JSON does. */
function withoutAbsent<Item extends object>(item: Item): Item {
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined)) as Item;
}
