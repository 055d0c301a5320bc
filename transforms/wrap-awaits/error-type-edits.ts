import { applyChanges, editBetween } from '../../src/edits/apply.js';
import type { Change, ImportNeed, Proposal } from '../../src/edits/change.js';
import { needImport } from '../../src/edits/imports.js';
import type { SourceText } from '../../src/edits/transform.js';
import type { ErrorTypeFacts, RetypedWrap } from './facts/error-types.js';

const transform = 'wrap-awaits';

export function proposeErrorTypes(source: SourceText, facts: ErrorTypeFacts): Proposal {
  const { wraps, unusedImports, unwritable } = facts;
  const reason =
    "The error keeps the type `Error`, since the result's type must be written first and has no short name here.";
  const changes = wraps.map((wrap) => changeOf(wrap, source));
  return {
    changes: unusedImports.length > 0 ? [asOneChange(changes, facts, source)] : changes,
    skipped: unwritable.map((line) => ({ transform, file: source.path, line, reason })),
    findings: [],
  };
}

function changeOf(wrap: RetypedWrap, source: SourceText): Change {
  const { start, end, text, line, anchor, type, isOutdated } = wrap;
  const place = { file: source.path, line };
  const message = `The error can now be \`${type}\`, which the code that handles it does not allow for. Write that type, and follow the compiler's errors.`;
  const reason = `The error keeps the type \`Error\`, since the code around it would not compile with \`${type}\`.`;
  return {
    ...place,
    transform,
    anchor,
    edits: [{ start, end, text }],
    imports: importsOf(wrap, source),
    safe: true,
    message: isOutdated ? `Update the error's type to \`${type}\`.` : `Give the error the type \`${type}\`.`,
    ifRefused: isOutdated
      ? { findings: [{ ...place, rule: transform, severity: 'error', message }] }
      : { skipped: [{ ...place, transform, reason }] },
  };
}

function importsOf({ imports }: RetypedWrap, source: SourceText): ImportNeed[] {
  return imports.map(({ link, imported, local }) => needImport(source, link, [{ imported, local }]));
}

/** An import can go only with all of its uses, and new names may join the statement that it leaves. */
function asOneChange(
  changes: Change[],
  { wraps, unusedImports }: ErrorTypeFacts,
  source: SourceText,
): Change {
  const deletions = unusedImports.map((span) => ({ ...span, text: '' }));
  const text = applyChanges(source.text, [{ edits: deletions }, ...changes.map(({ edits }) => ({ edits }))]);
  const imports = wraps.flatMap((wrap) => importsOf(wrap, { ...source, text }));
  return {
    ...changes[0]!,
    edits: [editBetween(source.text, applyChanges(text, [{ edits: [], imports }]))],
    imports: [],
    message: [...new Set(changes.map(({ message }) => message))].join(' '),
    ifRefused: {
      findings: changes.flatMap(({ ifRefused }) => ifRefused?.findings ?? []),
      skipped: changes.flatMap(({ ifRefused }) => ifRefused?.skipped ?? []),
    },
  };
}
