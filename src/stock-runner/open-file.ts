import { isUtf8 } from 'node:buffer';
import type { Change } from '../edits/change.js';
import type { FactContext } from '../edits/transform.js';
import { isFile } from '../files/disk.js';
import { absolute, isComponent } from '../files/paths.js';
import { Draft, NO_CHANGES } from '../migration/draft.js';
import { looseFileContext } from '../migration/loose-file.js';
import type { Workspace } from '../migration/workspace.js';

export interface OpenFile {
  path: string;
  context: FactContext;
  /** False for a text that is only in memory, as in a test. Then nothing is written. */
  isOnDisk: boolean;
  isRejected(change: Change): boolean;
}

/** The file, with this text, in its package; or why it is left alone. */
export function openFile(workspace: Workspace, name: string | undefined, text: string): OpenFile | string {
  const typed = absolute(workspace.cwd, name ?? 'input.tsx');
  if (isComponent(typed)) return 'components need the throws-migrate command';
  if (!isFile(typed)) {
    const context = looseFileContext({ path: typed, text }, workspace.options);
    return { path: typed, context, isOnDisk: false, isRejected: () => false };
  }
  const found = workspace.find(typed);
  if (typeof found === 'string') return found;
  const { path: file, bench, project } = found;
  const stored = bench.targets.get(file)!;
  if (!isUtf8(stored.bytes) || stored.bytes.includes(0)) {
    return 'jscodeshift reads and writes only UTF-8. Use the throws-migrate command';
  }
  const context = bench.contextOf(stored.text === text ? NO_CHANGES : new Draft([], new Map([[file, text]])));
  return {
    path: file,
    context,
    isOnDisk: true,
    isRejected: (change) => workspace.isRejected(change, project),
  };
}
