import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, resolveEdits, toOldOffset } from '../edits/apply.js';
import type { Change, NewFile } from '../edits/change.js';
import { applyOptOuts } from '../migration/opt-outs.js';
import type { Transform } from '../edits/transform.js';
import type { Snapshot } from '../project/snapshot.js';
import { factContext } from '../migration/fact-context.js';
import { addedFaults, faultsIn } from '../migration/gate/diagnostics.js';
import { reachOf } from '../migration/gate/reach.js';
import { hasSameCode } from '../migration/gate/tokens.js';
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
    const facts = tree && transform.collectFacts(tree, context);
    if (facts === undefined) continue;
    const source = { path: file.path, text };
    const { changes, skipped } = applyOptOuts(source, transform.propose(source, facts, context.options));
    const wanted = changes.filter((change) => !file.isRejected(change));
    const accepted = wanted.filter(({ safe }) => safe || flags.unsafe === true);
    for (const { line, reason } of skipped) report(`Skipped on line ${line}: ${reason}`);
    for (const { line, message } of wanted.filter((change) => !accepted.includes(change))) {
      report(`Held on line ${line} (apply with --unsafe=true): ${message}`);
    }
    if (accepted.length === 0) continue;

    const result = tryChanges(context.snapshot, source.path, text, accepted);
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

interface Result {
  snapshot: Snapshot;
  text: string;
  newFiles: NewFile[];
}

/** The gate, for one file: the result, or what is wrong with it. */
function tryChanges(old: Snapshot, file: string, before: string, changes: Change[]): Result | string {
  const edits = resolveEdits(changes);
  const text = applyEdits(before, edits);
  const added = new Map(changes.flatMap(({ newFiles = [] }) => newFiles).map((one) => [one.path, one]));
  const newFiles = [...added.values()];
  const taken = newFiles.find(
    (one) => fs.existsSync(one.path) && fs.readFileSync(one.path, 'utf8') !== one.text,
  );
  if (taken) return `They need ${taken.path}, but another file has that name.`;

  const snapshot = old.withTexts(
    new Map([[file, text], ...newFiles.map((one) => [one.path, one.text] as const)]),
  );
  if (changes.every(({ transform }) => transform === 'add-throws')) {
    const tree = old.program.getSourceFile(file);
    if (!tree || !hasSameCode(tree, text)) return 'They would change code, not only comments.';
    if (reachOf(file, { before, after: text, edits }, true) === 'nowhere')
      return { snapshot, text, newFiles };
  }
  const faults = faultsIn(snapshot.program, file);
  const known = faults.length > 0 ? faultsIn(old.program, file) : [];
  const [fault] = addedFaults(faults, known, (offset) => toOldOffset(edits, offset));
  return fault ? `They would add the error TS${fault.code}: ${fault.message}` : { snapshot, text, newFiles };
}

/** Several of the runner's processes may create the same file at once, so each has a temporary file of its own. */
function create({ path: file, text }: NewFile): void {
  if (fs.existsSync(file)) return;
  const staged = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(staged, text);
  fs.renameSync(staged, file);
}
