import { applyEdits, resolveEdits, toOldOffset } from '../../edits/apply.js';
import type { Change, Edit, NewFile } from '../../edits/change.js';
import { readIfPresent } from '../../files/atomic-file.js';
import { causeOf } from '../../files/io-error.js';
import type { Snapshot } from '../../project/snapshot.js';
import { addedFaults, faultsIn } from './diagnostics.js';
import { reachOfComments } from './reach.js';
import { hasSameCode } from './tokens.js';

interface PassedFile {
  snapshot: Snapshot;
  text: string;
  newFiles: NewFile[];
}

/** The gate for tools that write one file at a time: the result, or what is wrong with it. */
export function tryChanges(
  old: Snapshot,
  file: string,
  before: string,
  changes: Change[],
): PassedFile | string {
  let edits: Edit[];
  try {
    edits = resolveEdits(changes);
  } catch (error) {
    return causeOf(error);
  }
  const text = applyEdits(before, edits);
  const added = new Map(changes.flatMap(({ newFiles = [] }) => newFiles).map((one) => [one.path, one]));
  const newFiles = [...added.values()];
  const taken = newFiles.find((one) => (readIfPresent(one.path)?.toString() ?? one.text) !== one.text);
  if (taken) return `They need ${taken.path}, but another file has that name.`;

  const snapshot = old.withTexts(
    new Map([[file, text], ...newFiles.map((one) => [one.path, one.text] as const)]),
  );
  if (changes.every(({ transform }) => transform === 'add-throws')) {
    const tree = old.program.getSourceFile(file);
    if (!tree || !hasSameCode(tree, text)) return 'They would change code, not only comments.';
    if (reachOfComments(file, { before, after: text, edits }) === 'nowhere')
      return { snapshot, text, newFiles };
  }
  const faults = faultsIn(snapshot.program, file);
  const known = faults.length > 0 ? faultsIn(old.program, file) : [];
  const [fault] = addedFaults(faults, known, (offset) => toOldOffset(edits, offset));
  return fault ? `They would add the error TS${fault.code}: ${fault.message}` : { snapshot, text, newFiles };
}
