import { setImmediate } from 'node:timers/promises';

/** A run has begun a step, or has moved on within it. A new title ends the step before. */
export interface ProgressEvent {
  title: string;
  /** Files, where the step counts them. */
  done?: number;
  total?: number;
  /** What a stage proposed, once it is through. */
  changes?: number;
}

export type ProgressListener = (event: ProgressEvent) => void;

/** Visits the files as one step. The event loop turns between files, so that signals and timers are served. */
export async function forEachFile<File>(
  title: string,
  files: readonly File[],
  listener: ProgressListener | undefined,
  visit: (file: File) => void | Promise<void>,
): Promise<void> {
  for (const [done, file] of files.entries()) {
    listener?.({ title, done, total: files.length });
    await setImmediate();
    await visit(file);
  }
}
