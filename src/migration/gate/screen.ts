import type { ts } from 'ts-morph';
import { applyChanges } from '../../edits/apply.js';
import type { Change, NewFile } from '../../edits/change.js';
import type { Project, TargetFile } from '../../project/project.js';
import { readIfPresent } from '../../files/atomic-file.js';
import { causeOf } from '../../files/io-error.js';
import { hasSameCode } from './tokens.js';

export interface ScreenedFile {
  project: Project;
  /** Undefined for a file that the run creates. */
  target: TargetFile | undefined;
  /** The text that the changes apply to. */
  text: string;
  /** Its tree, where the changes are meant for comments alone. */
  keepsCodeOf?: ts.SourceFile;
}

/** The part of the gate that needs no checker: what is wrong with making these changes to one file. */
export function screen(file: ScreenedFile, changes: readonly Change[]): string | undefined {
  let text: string;
  try {
    text = applyChanges(file.text, changes);
    file.target?.encode(file.target.whole(text));
  } catch (error) {
    return causeOf(error);
  }
  if (file.keepsCodeOf && !hasSameCode(file.keepsCodeOf, text))
    return 'It would change code, not only comments.';

  const newFiles = new Map(changes.flatMap((change) => change.newFiles ?? []).map((one) => [one.path, one]));
  for (const newFile of newFiles.values()) {
    const obstacle = obstacleTo(newFile, file.project);
    if (obstacle) return `It needs ${newFile.path}, which cannot be created: ${obstacle}.`;
  }
  return undefined;
}

function obstacleTo({ path, text }: NewFile, project: Project): string | undefined {
  const existing = readIfPresent(path);
  if (existing && existing.toString() !== text) return 'another file has that name';
  return project.whyNotWritable(path);
}
