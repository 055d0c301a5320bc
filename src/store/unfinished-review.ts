import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { keyOf, type Change } from '../edits/change.js';
import { readStateFile, writeStateFile } from './state-file.js';
import { ensureLocalState, localStateOf } from './state.js';
import { CONTEXT_LINES, excerptOf } from '../edits/excerpt.js';

/** A decision that lasts only until the run writes. `edited` is the change's excerpt as the user left it. */
export type PendingVerdict = 'accept' | 'skip' | { edited: string };

const FILE_NAME = 'review.json';

const entrySchema = z.object({
  file: z.string(),
  fingerprint: z.string(),
  verdict: z.union([z.enum(['accept', 'skip']), z.object({ edited: z.string() })]),
});
const schema = z.object({ pending: z.record(z.string(), entrySchema) });

/** What a review has accepted or skipped but not yet written, kept outside version control for resuming. */
export class UnfinishedReview {
  private readonly file: string;
  private readonly entries: Map<string, z.infer<typeof entrySchema>>;
  private isSaved = true;

  constructor(private readonly root: string) {
    this.file = path.join(localStateOf(root), FILE_NAME);
    const stored = readStateFile(this.file, () => schema, 'Delete it to start the review afresh.');
    this.entries = new Map(Object.entries(stored?.pending ?? {}));
  }

  /** Undefined unless the change is still what the user saw. `text` is that of its file. */
  verdictOn(change: Change, text: string): PendingVerdict | undefined {
    const entry = this.entries.get(keyOf(change));
    return entry && entry.fingerprint === fingerprintOf(change, text, entry.verdict)
      ? entry.verdict
      : undefined;
  }

  remember(change: Change, text: string, verdict: PendingVerdict): void {
    const fingerprint = fingerprintOf(change, text, verdict);
    this.entries.set(keyOf(change), { file: change.file, fingerprint, verdict });
    this.isSaved = false;
  }

  forget(change: Change): void {
    if (this.entries.delete(keyOf(change))) this.isSaved = false;
  }

  /** What is pending for other files stays, since it belongs to a review of other paths. */
  forgetFiles(files: ReadonlySet<string>): void {
    for (const [key, { file }] of this.entries) {
      if (files.has(file) && this.entries.delete(key)) this.isSaved = false;
    }
  }

  save(): void {
    if (this.isSaved) return;
    ensureLocalState(this.root);
    if (this.entries.size === 0) rmSync(this.file, { force: true });
    else writeStateFile(this.file, { pending: Object.fromEntries(this.entries) });
    this.isSaved = true;
  }
}

/** Holds no position or line number, so that it survives edits elsewhere in the file. */
function fingerprintOf(change: Change, text: string, verdict: PendingVerdict): string {
  // An edited excerpt replaces its context too.
  const { before, after } = excerptOf(change, text, typeof verdict === 'string' ? 0 : CONTEXT_LINES);
  const message = change.message.replace(/\b\d+\b/g, '');
  const needs = [
    change.imports?.map(({ specifier }) => specifier),
    change.newFiles?.map((file) => file.path),
  ];
  const content = JSON.stringify([before, after, change.safe, message, needs]);
  return createHash('sha256').update(content).digest('base64url').slice(0, 22);
}
