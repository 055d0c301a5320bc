import fs from 'node:fs';
import path from 'node:path';
import type { NewFile } from '../edits/change.js';
import type { Transform } from '../edits/transform.js';
import { factContext } from '../migration/fact-context.js';
import { tryChanges } from '../migration/gate/one-file.js';
import { proposeFor } from '../migration/propose.js';
import type { OpenFile } from './open-file.js';
import type { RunnerOptions } from './settings.js';

type Reporter = (message: string) => void;

/** The file's new text. The runner writes that; the files that it needs are created here. */
export function rewrite(
  file: OpenFile,
  transforms: Transform[],
  flags: RunnerOptions,
  report: Reporter,
): string {
  let { context } = file;
  let text = context.snapshot.program.getSourceFile(file.path)?.text ?? '';
  for (const transform of transforms) {
    const tree = context.snapshot.sources.find(({ fileName }) => fileName === file.path);
    if (!tree) continue;
    const { changes, skipped } = proposeFor(tree, transform, context);
    const wanted = changes.filter((change) => !file.isRejected(change));
    const accepted = wanted.filter(({ safe }) => safe || flags.unsafe === true);
    for (const { line, reason } of skipped) report(`Skipped on line ${line}: ${reason}`);
    for (const { line, message } of wanted.filter((change) => !accepted.includes(change))) {
      report(`Held on line ${line} (apply with --unsafe=true): ${message}`);
    }
    if (accepted.length === 0) continue;

    const result = tryChanges(context.snapshot, file.path, text, accepted);
    if (typeof result === 'string') {
      report(`Dropped this file's changes: ${result}`);
      continue;
    }
    if (file.isOnDisk && !flags.dry) for (const newFile of result.newFiles) create(newFile);
    context = factContext(result.snapshot, context.options);
    text = result.text;
  }
  return text;
}

/** Several of the runner's processes may create the same file at once, so each has a temporary file of its own. */
function create({ path: file, text }: NewFile): void {
  if (fs.existsSync(file)) return;
  const staged = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(staged, text);
  fs.renameSync(staged, file);
}
